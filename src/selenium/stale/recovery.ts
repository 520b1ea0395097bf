// Finds elements from `findElement` again after a re-render. It rewrites commands, so they stay plain WebElements.
import { setTimeout as delay } from 'node:timers/promises';
import type { RawCommand } from '../../protocol/connection';
import { valueOf, type HttpReply } from '../../protocol/http-client';
import { ELEMENT_KEY, SHADOW_KEY } from '../../protocol/script';
import { fingerprint, type Fingerprints } from './fingerprint';

type Send = (command: RawCommand) => Promise<HttpReply>;

/** A find command: `from` is empty, `/element/<id>` or `/shadow/<id>`. */
interface Search {
  from: string;
  using: string;
  value: string;
}

type Origin =
  { host: string } | ({ search: Search; print: { item: string; own: string } } & Omit<Fingerprints, 'prints'>);

const REFERENCE = new RegExp(`(?<=/(?:element|shadow)/|"(?:${ELEMENT_KEY}|${SHADOW_KEY}|ELEMENT)":")[\\w.:-]+`, 'g');
const FIND = /^((?:\/(?:element|shadow)\/[^/]+)?)\/elements?$/;
/** How long to wait for an element to reappear during a re-render. */
const RETURN_MS = 1000;
const POLL_MS = 20;

const isStale = ({ status, body }: HttpReply): boolean =>
  status >= 400 && /stale element reference|detached shadow root|does not belong to the document/.test(body);

const idsIn = (reply: HttpReply): string[] =>
  [valueOf<Record<string, string>>(reply)]
    .flat()
    .map((reference) => reference[ELEMENT_KEY] ?? reference[SHADOW_KEY] ?? '');

export class StaleRecovery {
  private readonly origins = new Map<string, Origin>();
  /** Maps the id that the test holds to the id of the element that has replaced it. */
  private readonly successors = new Map<string, string>();

  async send(wire: Send, command: RawCommand): Promise<HttpReply> {
    const from = command.method === 'POST' ? FIND.exec(command.path)?.[1] : undefined;
    if (from !== undefined) return this.find(wire, command, { from, ...(command.data as Omit<Search, 'from'>) });
    // Part of a sequence of actions may have run before one of them fails, so its elements are checked first.
    if (command.path === '/actions') await this.refresh(wire, command);
    // Do not recover for the tag name: `until.stalenessOf` reads it to detect a stale element.
    if (command.path === '/actions' || /^\/element\/[^/]+\/name$/.test(command.path))
      return wire(this.updated(command));

    const reply = await this.sendWithRecovery(wire, command);
    const host = /^\/element\/([^/]+)\/shadow$/.exec(command.path)?.[1];
    if (host && reply.status < 400) this.origins.set(idsIn(reply)[0] ?? '', { host });
    return reply;
  }

  /** The same for an element that looks the same, in the same row of the same page. Absent if it has a twin. */
  fingerprintOf(id: string): string | undefined {
    const origin = this.origins.get(id);
    return origin && 'print' in origin
      ? JSON.stringify([origin.document.replace(/^\S+/, ''), origin.print])
      : undefined;
  }

  private updated(command: RawCommand): RawCommand {
    if (!this.successors.size) return command;
    return JSON.parse(JSON.stringify(command).replace(REFERENCE, (id) => this.successors.get(id) ?? id)) as RawCommand;
  }

  /** A command that is refused for a stale element has not run, so it can be sent again. */
  private async sendWithRecovery(wire: Send, command: RawCommand): Promise<HttpReply> {
    const end = performance.now() + RETURN_MS * 5;
    for (;;) {
      const reply = await wire(this.updated(command));
      if (!isStale(reply) || performance.now() > end || !(await this.refresh(wire, command))) return reply;
    }
  }

  private async find(wire: Send, command: RawCommand, search: Search): Promise<HttpReply> {
    const end = performance.now() + RETURN_MS;
    for (;;) {
      const reply = await this.sendWithRecovery(wire, command);
      const ids = reply.status < 400 ? idsIn(reply) : [];
      const taken = ids.length ? await this.takePrints(wire, ids, search) : undefined;
      if (taken === 'stale' && performance.now() < end) continue;
      if (typeof taken !== 'object') return reply;
      const { prints, ...shared } = taken;
      prints.forEach((print, index) => {
        if (print) this.origins.set(ids[index] ?? '', { search, print, ...shared });
        else this.origins.delete(ids[index] ?? '');
      });
      return reply;
    }
  }

  private async takePrints(
    wire: Send,
    ids: string[],
    { from, using, value }: Search,
  ): Promise<Fingerprints | 'stale' | undefined> {
    const [, kind, parent] = from.split('/');
    const root = parent
      ? { [kind === 'shadow' ? SHADOW_KEY : ELEMENT_KEY]: this.successors.get(parent) ?? parent }
      : null;
    const args = [ids.map((id) => ({ [ELEMENT_KEY]: id })), using, value, root];
    const script = `return (${fingerprint.toString()})(...arguments)`;
    const reply = await wire({ method: 'POST', path: '/execute/sync', data: { script, args } });
    if (reply.status < 400) return valueOf<Fingerprints | null>(reply) ?? undefined;
    return isStale(reply) ? 'stale' : undefined;
  }

  /** Finds the command's stale elements again. Returns whether there were some, and all were found. */
  private async refresh(wire: Send, command: RawCommand): Promise<boolean> {
    let found = false;
    for (const id of new Set(JSON.stringify(command).match(REFERENCE))) {
      const origin = this.origins.get(id);
      if (!origin) continue;
      const probe = { method: 'GET', path: `/element/${id}/name` };
      if ('search' in origin && !isStale(await wire(this.updated(probe)))) continue;
      const successor = await this.findAgain(wire, origin);
      if (!successor || successor === (this.successors.get(id) ?? id)) return false;
      this.successors.set(id, successor);
      found = true;
    }
    return found;
  }

  private async findAgain(wire: Send, origin: Origin): Promise<string | undefined> {
    if ('host' in origin) {
      const reply = await this.sendWithRecovery(wire, { method: 'GET', path: `/element/${origin.host}/shadow` });
      return reply.status < 400 ? idsIn(reply)[0] : undefined;
    }
    const { search, print } = origin;
    const { from, ...data } = search;
    for (const end = performance.now() + RETURN_MS; performance.now() < end; await delay(POLL_MS)) {
      const reply = await this.sendWithRecovery(wire, { method: 'POST', path: `${from}/elements`, data });
      if (reply.status >= 400) return undefined;
      const ids = idsIn(reply);
      const now = await this.takePrints(wire, ids, search);
      if (now === 'stale') continue;
      if (now?.document !== origin.document) return undefined;
      // If the locator has only one match, its text may have changed. Among several, the text has to be the same.
      const alone = !origin.several && !now.several;
      const same = ids.filter(
        (_id, index) => now.prints[index]?.item === print.item && (alone || now.prints[index]?.own === print.own),
      );
      if (same.length === 1) return same[0];
    }
    return undefined;
  }
}
