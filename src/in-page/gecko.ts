// The parts of Firefox's own window that `scripts/firefox/` uses. Mozilla publishes no types for them, and may change
// any of them in any release: see docs/private-dependencies.md.

/** An XPCOM interface, such as `Ci.nsIHttpChannel`. */
type Interface<T> = abstract new () => T;

interface Supports {
  QueryInterface<T>(type: Interface<T>): T;
}

export interface Principal {
  origin: string;
  scheme?: string;
}

export interface BrowsingContext {
  id: number;
  browserId: number;
  isContent: boolean;
  parent: BrowsingContext | null;
  originAttributes: { userContextId: number };
  topChromeWindow: typeof window;
  embedderElement: HTMLElement & { ownerDocument: { synchronouslyUpdateRemoteBrowserDimensions(all: boolean): void } };
  loadURI(uri: object, options: object): void;
}

export interface Channel extends Supports {
  URI: { prePath: string };
  loadInfo: {
    loadingPrincipal?: Principal;
    externalContentPolicyType: number;
    browsingContextID: number;
    associatedBrowsingContextID: number;
    originAttributes: { userContextId: number };
  };
  securityInfo?: {
    protocolVersion: number;
    serverCert?: { issuerCommonName: string; commonName: string; validity: { notBefore: number; notAfter: number } };
  };
  cancel(reason: number): void;
  setResponseHeader(name: string, value: string, merge: boolean): void;
}

interface Stream {
  tell(): number;
  available(): number;
  seek(whence: number, offset: number): void;
}

/** Only what has to be told apart is named. The rest is passed back to Firefox as it came. */
type Cookie = Record<string, unknown>;

interface Gecko {
  Cc: Record<string, { createInstance<T>(type: Interface<T>): T }>;
  Cr: { NS_BINDING_ABORTED: number };
  Ci: {
    nsIBinaryInputStream: Interface<{ setInputStream(stream: Stream): void; readByteArray(count: number): number[] }>;
    nsIClearDataService: Record<'CLEAR_ALL' | 'CLEAR_HSTS', number>;
    nsIComponentRegistrar: Interface<{ registerFactory(id: object, name: string, of: string, factory: object): void }>;
    nsIContentPolicy: Record<`TYPE_${'BEACON' | 'CSP_REPORT' | 'FETCH' | 'PING'}`, number>;
    nsIFilePicker: { returnOK: number };
    nsIHttpChannel: Interface<Channel>;
    nsIHttpChannelInternal: Interface<{ remoteAddress: string; remotePort: number }>;
    nsIMutableArray: Interface<{ enumerate(): object }>;
    nsIReferrerInfo: Interface<{ init(policy: number, sends: boolean, uri: object): void }> & { UNSAFE_URL: number };
    nsISeekableStream: Interface<Stream> & { NS_SEEK_SET: number };
    nsITextInputProcessor: Interface<
      { beginInputTransactionForTests(win: Window): void } & Record<'keydown' | 'keyup', (event: Event) => void>
    >;
    nsITimedChannel: Interface<{ initiatorType: string }>;
    nsIUploadChannel: Interface<{ uploadStream: unknown }>;
  };
  ChannelWrapper: { get(channel: Channel): { id: number } };
  ChromeUtils: { importESModule<T>(url: string): T; generateQI(names: string[]): Supports['QueryInterface'] };
  Components: { manager: Supports };
  CanonicalBrowsingContext: { prototype: object };
  Services: {
    clearData: { deleteData(kinds: number, done: (failedKinds: number) => void): void };
    cookies: { cookies: Cookie[]; add(...fields: unknown[]): void };
    io: { newURI(url: string): object };
    obs: {
      addObserver<T>(observer: (subject: T) => unknown, topic: string): void;
      removeObserver<T>(observer: (subject: T) => unknown, topic: string): void;
      notifyObservers(subject: null, topic: string): void;
    };
    prefs: { setIntPref(name: string, value: number): void };
    scriptSecurityManager: { getSystemPrincipal(): Principal };
    sessionStorage: { clearStoragesForOrigin(principal: Principal): void };
    uuid: { generateUUID(): object };
    wm: { getEnumerator(type: string): Iterable<{ gBrowser: { browsers: { browsingContext?: BrowsingContext }[] } }> };
  };
}

export const { Cc, Ci, Cr, CanonicalBrowsingContext, ChannelWrapper, ChromeUtils, Components, Services } =
  window as unknown as Gecko;

/** What `create` made the first time. It is kept on the window, since each script is sent by itself, by any worker. */
export function once<T>(name: string, create: () => T): T {
  const kept = ((window as { drivewright?: Record<string, unknown> }).drivewright ??= {});
  if (!(name in kept)) kept[name] = create();
  return kept[name] as T;
}

/** A part of Firefox's own WebDriver code. */
export function remoteModule<T>(file: string, name = file): T {
  return ChromeUtils.importESModule<Record<string, T>>(`chrome://remote/content/shared/${file}.sys.mjs`)[name] as T;
}

export function contextOf(frame: string): BrowsingContext {
  type Finder = { getBrowsingContextById(id: string): BrowsingContext };
  const tabs = remoteModule<Finder>('TabManager');
  // Firefox 140 has no `NavigableManager`.
  return ('getBrowsingContextById' in tabs ? tabs : remoteModule<Finder>('NavigableManager')).getBrowsingContextById(
    frame,
  );
}

export const containerOf = (userContext: string): number =>
  remoteModule<{ getInternalIdById(id: string): number }>('UserContextManager').getInternalIdById(userContext);

export const allTabs = (): BrowsingContext[] =>
  [...Services.wm.getEnumerator('navigator:browser')].flatMap(({ gBrowser }) =>
    gBrowser.browsers.flatMap(({ browsingContext }) => browsingContext ?? []),
  );

export const create = <T>(contract: string, type: Interface<T>): T =>
  Cc[`@mozilla.org/${contract};1`]!.createInstance(type);
