// When Chromium announces a realm again, it also repeats that realm's log entries. This detects the repeats.
import type { Log } from 'webdriver-bidi-protocol';
import type { Bidi } from '../../protocol/bidi/socket';

interface Logged {
  count: number;
  latest: number;
  /** How many entries have yet to be repeated. */
  due: number;
}

const REALMS_KEPT = 200;

export class RepeatedLogs {
  private readonly realms = new Map<string, Logged>();
  private readonly repeated = new WeakSet<Log.Entry>();

  /** Construct it before other listeners of `log.entryAdded` are added, so that it sees each entry first. */
  constructor(bidi: Bidi) {
    bidi.on('log.entryAdded', (entry) => this.note(entry));
    bidi.on('script.realmCreated', ({ realm }) => {
      const logged = this.realms.get(realm);
      if (logged) logged.due = logged.count;
    });
  }

  includes(entry: Log.Entry): boolean {
    return this.repeated.has(entry);
  }

  private note(entry: Log.Entry): void {
    const logged = this.realms.get(entry.source.realm) ?? { count: 0, latest: 0, due: 0 };
    this.realms.set(entry.source.realm, logged);
    if (this.realms.size > REALMS_KEPT) this.realms.delete(this.realms.keys().next().value as string);
    if (logged.due-- > 0 && entry.timestamp <= logged.latest) this.repeated.add(entry);
    else Object.assign(logged, { count: logged.count + 1, latest: entry.timestamp, due: 0 });
  }
}
