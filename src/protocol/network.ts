// Watching and answering the browser's requests.
import type { Scope } from '../base/scope';
import { DrivewrightError } from '../errors';
import type { Header } from './headers';

export type Timing = Record<
  | 'startTime'
  | 'domainLookupStart'
  | 'domainLookupEnd'
  | 'connectStart'
  | 'secureConnectionStart'
  | 'connectEnd'
  | 'requestStart'
  | 'responseStart'
  | 'responseEnd',
  number
>;

/** A larger body is not kept. */
export const LARGEST_BODY = 100_000_000;

/** A request has a body, and some of its bytes cannot be had. The message says why, as the end of a sentence. */
export class MissingBody extends DrivewrightError {}

/** One hop of a request, as the browser last reported it. */
export interface SentRequest {
  /** The same for every hop of a redirect. */
  readonly id: string;
  readonly hop: number;
  readonly frame: string | null;
  /** If a service worker or a shared worker made it, that worker's user context. */
  readonly workerOf?: string;
  readonly isNavigation: boolean;
  readonly url: string;
  readonly method: string;
  readonly headers: Header[];
  readonly resourceType: string;
  readonly timing: Timing;
  readonly hasBody: boolean;
  /** Null if it has none, or the browser has not kept it. Rejects with `MissingBody` rather than give a part of it. */
  readBody(): Promise<Buffer | null>;
}

export interface ReceivedResponse {
  readonly status: number;
  readonly statusText: string;
  readonly protocol: string;
  readonly headers: Header[];
  /** The size of the decoded body. */
  readonly size: number;
  /** The size of the body as it travelled. */
  readonly encodedSize: number;
  /** Absent if the browser does not say. */
  readonly isFromServiceWorker?: boolean;
  server(): Promise<ServerInfo>;
}

export interface ServerInfo {
  address: { ipAddress: string; port: number } | null;
  /** The dates are in seconds since the epoch. */
  security: { issuer?: string; protocol?: string; subjectName?: string; validFrom?: number; validTo?: number } | null;
}

export interface NetworkReport {
  request: SentRequest;
  response?: ReceivedResponse;
  errorText?: string;
}

/** What a route changes in a request. */
export interface Overrides {
  url?: string;
  method?: string;
  headers?: Header[];
  postData?: Buffer;
}

export interface Fulfilment {
  status: number;
  statusText: string;
  headers: Header[];
  body: Buffer;
}

/** A request that the browser holds, and the three ways to let it go. */
export interface HeldRequest {
  resume(overrides?: Overrides): Promise<void>;
  answer(response: Fulfilment): Promise<void>;
  /** `code` is one of `ABORT_CODES`, in lower case. */
  fail(code?: string): Promise<void>;
}

export const ABORT_CODES = [
  ...['Aborted', 'AccessDenied', 'AddressUnreachable', 'BlockedByClient', 'BlockedByResponse', 'ConnectionAborted'],
  ...['ConnectionClosed', 'ConnectionFailed', 'ConnectionRefused', 'ConnectionReset', 'InternetDisconnected'],
  ...['NameNotResolved', 'TimedOut', 'Failed'],
];

export interface RequestHandler {
  /** Whether it would do more with a request for this URL than let it go. */
  wants(url: string): boolean;
  decide(request: SentRequest, held: HeldRequest): Promise<void>;
}

export interface Login {
  username: string;
  password: string;
}

/** Gives the credentials for a challenge, or nothing to decline it. */
export type CredentialsProvider = (request: SentRequest, isFromProxy: boolean) => Login | undefined;

export interface WantedBody {
  request: SentRequest;
  response: ReceivedResponse;
  tab: string;
  /** Whether its frame still shows the document that this response brought. */
  isShown: boolean;
}

export interface Network {
  /** Whether a request keeps its body when a route gives it another URL. */
  readonly keepsBodyOnNewUrl: boolean;
  /** `completed` comes only after `followEnds`. */
  on(
    scope: Scope,
    event: 'began' | 'answered' | 'completed' | 'failed',
    listener: (report: NetworkReport) => void,
  ): void;
  followEnds(scope: Scope): Promise<unknown>;
  keepBodies(scope: Scope): Promise<unknown>;
  /** Rejects with a `ProtocolError` if the browser has not kept it. It never asks the server again. */
  responseBody(wanted: WantedBody): Promise<Buffer>;
  /** Has `holder` decide on each request of a user context, after `began`. Nothing then comes from the cache. */
  hold(scope: Scope, userContext: string, handler: RequestHandler): Promise<unknown>;
  answerChallenges(scope: Scope, userContext: string, challenged: CredentialsProvider): Promise<unknown>;
  /** Answers each request of `tab` with an empty page, so that no server is asked. */
  serveBlankPages(scope: Scope, tab: string): Promise<unknown>;
  /** Resolves when no request of a user context is open that could outlive its page, and then set a cookie. */
  settled(userContext: string): Promise<void>;
  /** Once its pages have been left, resolves when the requests that did outlive them are over too. */
  drained(userContext: string): Promise<unknown>;
}

/** The browser works these out itself, and a route cannot change them. */
export const FORBIDDEN_HEADERS =
  /^(accept-encoding|connection|content-length|cookie|host|keep-alive|te|trailer|transfer-encoding|upgrade|:.*)$/i;
