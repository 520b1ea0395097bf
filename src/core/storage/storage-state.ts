// Cookies and what origins have stored, in the format of Playwright's storage-state files.
import { readFileSync } from 'node:fs';
import { decodeText } from '../../base/decode-text';
import { confidentially } from '../../base/log';
import { notice } from '../../base/notice';
import { refuseUnknownOptions } from '../../base/options';
import { parseUrl } from '../../base/parse-url';
import { writeAtomically } from '../../base/write-atomically';
import { DrivewrightError, FileError, UnsupportedError } from '../../errors';
import { readDatabases, writeDatabases, type Database } from '../../in-page/scripts/indexed-db';
import { readPrivateFiles, writePrivateFiles, type PrivateFile } from '../../in-page/scripts/private-files';
import { clearOrigin, readLocalStorage, writeLocalStorage, type StorageItem } from '../../in-page/scripts/storage';
import type { Cookie } from '../../protocol/cookies';
import { runScript, topFrame, type PageScript, type RealmKind } from '../../protocol/script';
import type { CoreContext } from '../context';
import { cookieJar } from './cookie-jar';
import { addCookies, clearCookies, completeCookie, listCookies } from './cookies';
import { visitOrigins } from './visit-origins';

interface OriginState {
  origin: string;
  localStorage: StorageItem[];
  indexedDB?: Database[];
  opfs?: PrivateFile[];
}

/** What `context.storageState()` gives, in Playwright's format. */
export interface StorageState {
  /** Every cookie of the context. */
  cookies: Cookie[];
  /** The storage of each origin. */
  origins: OriginState[];
}

export interface SaveOptions {
  /** Also saves it there. */
  path?: string;
  /** Includes each origin's IndexedDB. */
  indexedDB?: boolean;
  /** Includes each origin's private file system. */
  opfs?: boolean;
  credentials?: boolean;
}

const isListOf = <T>(list: T[], fits: (item?: Partial<T>) => boolean): boolean =>
  Array.isArray(list) && list.every(fits);

const noPasskeys = (): Error =>
  new UnsupportedError('`credentials` in a storage state', 'Use `driver.addVirtualAuthenticator()`.');

function checkOrigin(entry: OriginState): OriginState {
  const { origin: address, localStorage = [], indexedDB = [], opfs } = entry ?? {};
  const origin = parseUrl(address)?.origin;
  if (!origin?.startsWith('http')) throw new DrivewrightError(`${JSON.stringify(address)} is not a web origin.`);
  if (!isListOf(localStorage, (item) => typeof item?.name === 'string' && typeof item.value === 'string'))
    throw new DrivewrightError(`The localStorage of ${origin} has to be a list of names and values, as strings.`);
  if (!isListOf(indexedDB, (each) => typeof each?.name === 'string' && !!each.version && Array.isArray(each.stores)))
    throw new DrivewrightError(`The indexedDB of ${origin} has to list databases with a name, version and stores.`);
  if (!isListOf(opfs ?? [], (file) => typeof file?.path === 'string'))
    throw new DrivewrightError(`The opfs of ${origin} has to be a list of files with a path.`);
  return { origin, localStorage, indexedDB, opfs };
}

function checkStorageState(given: unknown): StorageState {
  const { cookies, origins, credentials } = (given ?? {}) as Partial<StorageState> & { credentials?: unknown[] };
  if (!(cookies ?? origins) || !Array.isArray(cookies ?? []) || !Array.isArray(origins ?? [])) {
    throw new DrivewrightError('A storage state is an object with the lists `cookies` and `origins`.');
  }
  if (credentials?.length) throw noPasskeys();
  return { cookies: (cookies ?? []).map(completeCookie), origins: (origins ?? []).map(checkOrigin) };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // `JSON.parse` quotes the file in its message, and the file holds session cookies.
    throw new DrivewrightError('It is not valid JSON. Save it again with `context.storageState({ path })`.');
  }
}

/** Checks a state, or reads it from the file that `given` names. */
export function loadStorageState(given: string | object): StorageState {
  if (typeof given !== 'string') return checkStorageState(given);
  try {
    return checkStorageState(parse(decodeText(given, readFileSync(given))));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new FileError(
      `Cannot use the \`storageState\` ${given}: ${code === 'ENOENT' ? 'there is no such file.' : message}`,
    );
  }
}

/** Runs scripts in a tab, out of the debug log. Binary data needs the page's realm: Firefox hides it from a sandbox. */
function runner({ connection }: CoreContext, tab: string) {
  return <R>(realm: RealmKind, script: PageScript<R>, ...args: unknown[]): Promise<R> =>
    confidentially(() => runScript(connection, topFrame(tab), realm, script, { args }));
}

/** Adds a state to the context or, with `replaces`, puts it in the place of what is there. */
export async function applyStorageState(
  context: CoreContext,
  { cookies, origins }: StorageState,
  { replaces = false, blankTab }: { replaces?: boolean; blankTab?: string } = {},
): Promise<void> {
  const filled = origins.filter((each) => each.localStorage.length || each.indexedDB?.length || each.opfs?.length);
  const addresses = new Set([...(replaces ? context.origins : []), ...filled.map(({ origin }) => origin)]);
  for (const origin of addresses) context.origins.add(origin);
  const fill = async (tab: string, address: string): Promise<void> => {
    const run = runner(context, tab);
    const own = origins.filter(({ origin }) => origin === address);
    const databases = own.flatMap(({ indexedDB = [] }) => indexedDB);
    if (replaces) await run('engine', clearOrigin);
    await run(
      'engine',
      writeLocalStorage,
      own.flatMap(({ localStorage }) => localStorage),
    );
    const problem = (replaces || databases.length) && (await run('page', writeDatabases, databases, replaces));
    if (problem) throw new DrivewrightError(`Cannot restore the IndexedDB of ${address}: ${problem}.`);
    if (own.some(({ opfs }) => opfs))
      await run(
        'page',
        writePrivateFiles,
        own.flatMap(({ opfs = [] }) => opfs),
      );
  };
  await visitOrigins(context, [...addresses], fill, blankTab);
  if (replaces) await clearCookies(context);
  const storable = cookies.filter((cookie) => canStore(context, cookie));
  if (storable.length) await addCookies(context, storable);
}

/** Firefox partitions every cookie of an embedded site, but Chromium accepts only secure ones from such a file. */
function canStore(context: CoreContext, { name, partitionKey, secure }: Cookie): boolean {
  if (!partitionKey || secure || !cookieJar(context).partitionsOnlySecure) return true;
  notice(`The saved cookie "${name}" is left out, since this browser partitions only \`Secure\` cookies.`);
  return false;
}

export async function saveStorageState(context: CoreContext, options: SaveOptions = {}): Promise<StorageState> {
  refuseUnknownOptions(options, ['path', 'indexedDB', 'opfs', 'credentials']);
  if (options.credentials) throw noPasskeys();
  const cookies = await listCookies(context);
  const origins = await visitOrigins(context, [...context.origins], async (tab, origin) => {
    const run = runner(context, tab);
    const saved: OriginState = { origin, localStorage: await run('engine', readLocalStorage) };
    if (options.indexedDB) {
      const { databases, lost } = await run('page', readDatabases);
      if (lost.length) notice(`A storage state cannot hold a ${lost.join(' or ')} of IndexedDB. It is saved as {}.`);
      saved.indexedDB = databases;
    }
    if (options.opfs) saved.opfs = await run('page', readPrivateFiles);
    return saved;
  });
  const isFilled = (each: OriginState): unknown =>
    each.localStorage.length || each.indexedDB?.length || each.opfs?.length;
  const state = { cookies, origins: origins.filter(isFilled) };
  // Write atomically and for this user only: other workers may be reading the file, and it holds session cookies.
  if (options.path) writeAtomically(options.path, `${JSON.stringify(state, null, 2)}\n`, 0o600);
  return state;
}
