// Reports test names and results to a cloud vendor's dashboard, which shows one name and one result for each session.
import { stripVTControlCharacters } from 'node:util';
import { log } from '../../base/log';
import { redact, redactTitle } from '../../base/secrets';
import { valueOf } from '../../protocol/http-client';
import type { Session } from '../session';
import { vendorOf, vendorOptions, type Vendor } from './vendors';

const LONGEST_TEXT = 230;
const ANSWER_MS = 15_000;
/** Vendors end idle sessions, and may not count BiDi traffic as activity. So a classic command is sent this often. */
const KEEP_ALIVE_MS = 30_000;

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim().slice(0, LONGEST_TEXT);

export class Dashboard {
  private tests = 0;
  private title = '';
  private failure?: string;
  private isListening?: boolean;
  private keepAlive?: NodeJS.Timeout;

  /** A dashboard for the session, or undefined if it does not run at a cloud vendor. */
  static for(session: Session): Dashboard | undefined {
    const vendor = vendorOf(session.settings);
    return vendor && new Dashboard(session, vendor);
  }

  private constructor(
    readonly session: Session,
    private readonly vendor: Vendor,
  ) {}

  async beginTest(title: string): Promise<void> {
    const { session, vendor } = this;
    this.title = oneLine(redactTitle(title));
    const earlier = this.tests++;
    // A plain Grid would run vendor commands as JavaScript. So a probe that holds none of the user's text goes first.
    this.isListening ??= !vendor.probeCommand || (await this.send(vendor.probeCommand));
    if (!this.isListening) return;
    const ping = (): unknown => session.request('GET', '/timeouts').catch(log.launch.dropped('the test gets it too'));
    this.keepAlive = setInterval(ping, KEEP_ALIVE_MS).unref();
    const { name, sessionName } = vendorOptions(vendor, session.settings.capabilities);
    const suffix = earlier ? ` (after ${earlier} more)` : '';
    if (!name && !sessionName && this.failure === undefined) await this.send(vendor.nameSession(this.title + suffix));
    await this.send(vendor.beginTest(this.title));
  }

  /** `failure` is the error of a test that did not end as expected. */
  async endTest(failure?: string): Promise<void> {
    const { vendor } = this;
    clearInterval(this.keepAlive);
    if (!this.isListening) return;
    this.failure ??= failure && oneLine(redact(stripVTControlCharacters(failure)));
    if (vendor.endTest) await this.send(vendor.endTest(this.title));
    await this.send(vendor.setResult(this.failure === undefined ? 'passed' : 'failed', this.failure ?? ''));
  }

  /** Sends over HTTP directly: `session.send` would give up the session on a slow reply, and fails once it is lost. */
  private async send(script: string): Promise<boolean> {
    const { http, id } = this.session;
    try {
      valueOf(await http.request('POST', `/session/${id}/execute/sync`, { script, args: [] }, ANSWER_MS));
      return true;
    } catch (error) {
      log.launch.dropped(`${this.vendor.label}'s dashboard does not change a test's result`)(error);
      return false;
    }
  }
}
