// A timeline as plain data, in which the same call or request has the same name in every attempt.
import { basename } from 'node:path';
import { redact, shorten } from '../../base/secrets';
import type { CallInfo } from '../../core/calls/instruments';
import type { Happening, Timeline } from '../../core/calls/timeline';
import type { Exchange } from '../../core/network/exchange';

export interface CourseEvent {
  type: Happening['type'];
  /** A call's line, or a request's method and path. */
  subject: string;
  /** Counts the calls or requests with this subject, from 1. */
  nth: number;
  /** A call's title, or an answer's status. */
  detail?: string;
  /** Set for a style sheet, a script, an image and the like, which the browser may take from its cache. */
  isAsset?: boolean;
}

export interface Course {
  events: CourseEvent[];
  lacksRequests: boolean;
  isCut: boolean;
}

const ASSETS = ['stylesheet', 'script', 'image', 'font', 'media', 'manifest'];
const TITLE_LENGTH = 60;

/** An id differs between attempts, and a token is a secret that nobody has named. */
const maskIds = (path: string): string => path.replace(/(?<=\/)(\d+(?=\/|$)|(?=[^/]*\d)[^/]{16,}|[^/]{32,})/g, '*');

/** The host, the query and a `;jsessionid` are left out, since they too may hold secrets. */
const pathOf = (url: string): string => maskIds(redact(url).replace(/^[a-z:]+\/\/[^/]*|[?#;].*$/gis, '')) || '/';

const requestName = ({ method, url }: Exchange): string => `${method} ${pathOf(url)}`;

const titleOf = ({ title }: CallInfo): string =>
  shorten(redact(title).replace(/\bhttps?:\/\/[^\s'"]+|(?<=^|[\s'"])\/[^\s'"]*\?[^\s'"]*/g, pathOf), TITLE_LENGTH);

function lineOf(call: CallInfo, testFile: string): string {
  const location = call.location();
  if (!location) return 'a call';
  return location.file === testFile ? `line ${location.line}` : `${basename(location.file)}:${location.line}`;
}

export function courseOf({ events, lacksRequests, isFull }: Timeline, testFile: string): Course {
  const known = new Map<CallInfo | Exchange, Omit<CourseEvent, 'type'>>();
  const counts = new Map<string, number>();
  const identify = (source: CallInfo | Exchange): Omit<CourseEvent, 'type'> => {
    const isCall = 'title' in source;
    const subject = isCall ? lineOf(source, testFile) : requestName(source);
    const nth = (counts.get(subject) ?? 0) + 1;
    counts.set(subject, nth);
    const rest = isCall ? { detail: titleOf(source) } : { isAsset: ASSETS.includes(source.resourceType) };
    known.set(source, { subject, nth, ...rest });
    return { subject, nth, ...rest };
  };
  const describe = (event: Happening): CourseEvent => {
    const source = 'call' in event ? event.call : event.exchange;
    const status = event.type === 'answer' && { detail: String(event.exchange.status) };
    return { type: event.type, ...(known.get(source) ?? identify(source)), ...status };
  };
  return { events: events.map(describe), lacksRequests, isCut: isFull };
}
