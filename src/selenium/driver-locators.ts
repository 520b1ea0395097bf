// Lets the locator memory follow the find commands of the user's `driver`.
import { WebElement } from 'selenium-webdriver';
import { Command } from 'selenium-webdriver/lib/command';
import { reword, type CallSite } from '../base/call-site';
import { log } from '../base/log';
import { redact } from '../base/secrets';
import type { CoreBrowser } from '../core/browser';
import { layOut } from '../core/calls/explain';
import type { LocatorTracker, Look, Lookup } from '../core/calls/locator-observer';
import { withOrigin } from '../core/locators/links';
import type { Step } from '../in-page/protocol';
import { describeFound } from '../in-page/scripts/sighting';
import type { Sighting } from '../in-page/sighting/types';
import { valueOf } from '../protocol/http-client';
import { ELEMENT_KEY } from '../protocol/script';
import type { DriverHost } from './driver-host';

type By = Extract<Step, { kind: 'by' }>;

const FIND = /^find(Child)?Elements?$/;

export const isFind = (command: Command): boolean => FIND.test(command.getName());

const isMissing = (error: unknown): boolean => (error as Error | undefined)?.name === 'NoSuchElementError';

/** Scripts go to whichever window and frame `driver` is in. */
async function runScript({ connection, userContext }: CoreBrowser, source: string, ids: string[]): Promise<string> {
  const data = { script: `return (${source})(...arguments)`, args: ids.map((id) => ({ [ELEMENT_KEY]: id })) };
  return valueOf<string>(await connection.raw({ method: 'POST', path: '/execute/sync', data }, userContext));
}

/** One `findElement`, or all those of one `driver.wait`. */
export class DriverLocators {
  private readonly tracker?: LocatorTracker;

  /** `waitTimeout` is that of the `driver.wait`, if this is one. */
  constructor(
    private readonly host: DriverHost,
    private readonly site: CallSite,
    private readonly waitTimeout?: number,
  ) {
    this.tracker = host.browsers.worker.locatorObserver?.follow({
      timeout: waitTimeout ?? 0,
      isImmediate: waitTimeout === undefined,
    });
  }

  /** Runs the whole command or wait, and adds what the memory knows to its error. */
  async around<T>(run: () => Promise<T>): Promise<T> {
    const { tracker } = this;
    if (!tracker) return run();
    try {
      const result = await run();
      if (tracker.hasLostItsMatch && (await tracker.repair())) return await this.around(run);
      tracker.succeeded();
      return result;
    } catch (error) {
      if (!isMissing(error) && (error as Error | undefined)?.name !== 'TimeoutError') throw error;
      if (tracker.hasLostItsMatch && (await tracker.repair())) return this.around(run);
      const lines = await tracker.failed();
      if (lines) reword(error as Error, redact(layOut((error as Error).message.trimEnd(), lines)));
      throw error;
    }
  }

  async find(command: Command, code: string, send: (command: Command) => Promise<unknown>): Promise<unknown> {
    const { tracker, host, site } = this;
    const browser = host.browsers.current;
    if (!tracker || !browser) return send(command);
    if (tracker.isRepairDue) await tracker.repair();
    const { id: parent, using, value } = command.getParameters() as By & { id?: WebElement };
    const steps: Step[] = [
      ...(parent ? [{ kind: 'element', node: parent, exact: true } as const] : []),
      ...withOrigin([{ kind: 'by', using, value }], { code, site }),
    ];
    const sent = browser.worker.locatorObserver?.substitute(steps).at(-1) as By;
    // Sending uses up a command's parameters, and a trial may have to send this one again.
    const copy = new Command(command.getName()).setParameters({
      ...(parent && { id: parent }),
      using: sent.using,
      value: sent.value,
    });
    const look = tracker.look(this.lookupOf(browser, steps, command.getName().endsWith('s')));
    try {
      const found = await send(copy);
      const ids = await Promise.all([found].flat().flatMap((one) => (one instanceof WebElement ? one.getId() : [])));
      if (look) await this.describe(browser, look, ids);
      return found;
    } catch (error) {
      if (isMissing(error)) look?.saw({ count: 0 });
      throw error;
    }
  }

  private lookupOf(browser: CoreBrowser, steps: Step[], findsAll: boolean): Lookup {
    const isWait = this.waitTimeout !== undefined;
    const { testIdAttribute = 'data-testid' } = browser.worker.test?.callOptions ?? {};
    const run: Lookup['run'] = (source, ids) => runScript(browser, source, ids);
    return {
      via: 'driver',
      steps,
      // What the test goes on to do with the element is not known yet.
      purpose: isWait || findsAll ? 'presence' : 'act',
      // `until.elementLocated` asks for all, and takes the first.
      isList: findsAll && !isWait,
      dialect: { browser: browser.connection.traits.engine, testIdAttribute },
      url: () => run('() => location.href', []),
      run,
    };
  }

  /** Stale recovery has just taken a fingerprint, so a script is sent only for an element that this worker has not seen. */
  private async describe(browser: CoreBrowser, look: Look, all: string[]): Promise<void> {
    const ids = this.waitTimeout === undefined ? all : all.slice(0, 1);
    const [first, count] = [ids[0], ids.length];
    const { known } = look.request;
    if (!first || !known) return look.saw({ count });
    const fingerprint = `${count} ${this.host.staleRecovery?.fingerprintOf(first) ?? `in ${this.host.testsBegun}`}`;
    if (known.includes(fingerprint)) return look.saw({ count, fingerprint });
    const sighting = await runScript(browser, `(...all) => (${describeFound.toString()})(all)`, ids)
      .then((json) => JSON.parse(json) as Sighting)
      .catch(log.api.dropped('the element is just not remembered'));
    look.saw({ count, fingerprint, sighting: sighting ?? undefined });
  }
}
