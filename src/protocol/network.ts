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

export const LARGEST_BODY = 100_000_000;

/** Thrown if the browser reports only part of a request's body. The message is the end of a sentence that says why. */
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
  /** Null if there is no body or the browser has not kept it. Rejects with `MissingBody` if it has only a part. */
  readBody(): Promise<Buffer | null>;
}

export interface ReceivedResponse {
  readonly status: number;
  readonly statusText: string;
  readonly protocol: string;
  readonly headers: Header[];
  /** The size of the decoded body. */
  readonly size: number;
  /** The size of the body as it was transferred, before decompression. */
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

/** A request that the browser has paused, and the three ways to release it. */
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
  /** Whether a route matches this URL, so that the request would not simply continue. */
  wants(url: string): boolean;
  decide(request: SentRequest, held: HeldRequest): Promise<void>;
}

/** Given the id of a request whose response has arrived. If it returns a promise, the page gets the response after that. */
export type AnswerDelay = (id: string) => Promise<unknown> | undefined;

export interface Login {
  username: string;
  password: string;
}

/** Returns the credentials for an authentication challenge, or undefined to cancel it. */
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
  /** The `completed` event fires only after `followEnds` has been called. */
  on(
    scope: Scope,
    event: 'began' | 'answered' | 'completed' | 'failed',
    listener: (report: NetworkReport) => void,
  ): void;
  followEnds(scope: Scope): Promise<unknown>;
  keepBodies(scope: Scope): Promise<unknown>;
  /** Rejects with a `ProtocolError` if the browser has not kept it. It never asks the server again. */
  responseBody(wanted: WantedBody): Promise<Buffer>;
  /** Pauses each request of a user context after `began`, and passes it to `handler`. It turns the HTTP cache off. */
  intercept(scope: Scope, userContext: string, handler: RequestHandler): Promise<unknown>;
  /** Passes each response of an intercepted request to `delay`. Resolves to whether the browser can. */
  delayAnswers(scope: Scope, delay: AnswerDelay): Promise<boolean>;
  answerChallenges(scope: Scope, userContext: string, challenged: CredentialsProvider): Promise<unknown>;
  /** Answers each request of `tab` with an empty page, so that no server is asked. */
  serveBlankPages(scope: Scope, tab: string): Promise<unknown>;
  /** Resolves when a user context has no pending request that could outlive its page and then set a cookie. */
  settled(userContext: string): Promise<void>;
  /** Call it after leaving the pages. Resolves when the requests that outlived them have ended too. */
  drained(userContext: string): Promise<unknown>;
}

/** The browser sets these headers itself, and a route cannot change them. */
export const FORBIDDEN_HEADERS =
  /^(accept-encoding|connection|content-length|cookie|host|keep-alive|te|trailer|transfer-encoding|upgrade|:.*)$/i;
