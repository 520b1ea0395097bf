// Tells from the names of cookies and stored items whether the browser was signed in, and no longer is.
import { within } from '../base/deadline';
import { log } from '../base/log';
import type { CoreBrowser } from '../core/browser';
import type { Line } from '../core/calls/page-activity';
import type { CoreContext } from '../core/context';
import { Traffic } from '../core/network/traffic';
import type { RawCommand } from '../protocol/connection';
import { valueOf } from '../protocol/http-client';

export interface PageState {
  /** Empty on a blank page. */
  host: string;
  /** Of the page's cookies, and of the items in its local and session storage. */
  names: string[];
  asksForPassword: boolean;
}

export interface SignIn {
  state: PageState;
  typedPassword: boolean;
}

const READ_MS = 2000;
const SESSION_NAME = /sess|auth(?!or\b)|token|jwt|log(ged)?.?in|sign(ed)?.?in|user|account|identity|(^|[^a-z])sid$/i;
const OTHER_NAME = /[cx]srf|consent|theme|lang|locale|pref|^_(g|hj|pk)/i;

const READ_PAGE = `
  const keys = (name) => { try { return Object.keys(window[name]); } catch { return []; } };
  return {
    host: location.hostname,
    names: [...keys('localStorage'), ...keys('sessionStorage')],
    asksForPassword: [...document.querySelectorAll('input[type=password]')].some((field) => field.offsetWidth > 0),
  };`;

/** What `driver` would see now. Undefined if the page does not answer. */
export function readState({ connection, userContext }: CoreBrowser): Promise<PageState | undefined> {
  const send = (command: RawCommand): Promise<unknown> => connection.raw(command, userContext).then(valueOf);
  const read = async (): Promise<PageState> => {
    const page = (await send({
      method: 'POST',
      path: '/execute/sync',
      data: { script: READ_PAGE, args: [] },
    })) as PageState;
    const cookies = page.host ? ((await send({ method: 'GET', path: '/cookie' })) as { name: string }[]) : [];
    return { ...page, names: [...cookies.map(({ name }) => name), ...page.names] };
  };
  return within(READ_MS, read(), () => undefined).catch(log.api.dropped('the error then goes without this hint'));
}

/** Collects the hosts that a context navigates to, including those that redirect to a sign-in page elsewhere. */
export function noteHosts(context: CoreContext, hosts: Set<string>): void {
  context
    .part(Traffic)
    .request.on(undefined, ({ isNavigation, url }) => isNavigation && hosts.add(new URL(url).hostname));
}

export function isLost({ state: before, typedPassword }: SignIn, now: PageState, visited: Set<string>): boolean {
  const hosts = [...visited, now.host].filter(Boolean);
  if (hosts.length && !hosts.includes(before.host)) return false;
  const names = before.names.filter((name) => !OTHER_NAME.test(name));
  const gone = names.filter((name) => !now.names.includes(name));
  if (gone.some((name) => SESSION_NAME.test(name))) return true;
  // Some servers give every visitor a cookie of the same name. Then the sign-in form's return is the sign.
  return typedPassword && !before.asksForPassword && (gone.length > 0 || (names.length > 0 && now.asksForPassword));
}

export const explainLoss = ({ state }: SignIn): Line[] => [
  [
    'Sign-in',
    `\`beforeAll\` signed in to ${state.host} through \`driver\`, and the reset before this test removed that sign-in.\n` +
      "If the test needs it, sign in in `beforeEach`, or share the browser's state with `test.use({ isolation: 'none' })`.",
  ],
];
