// What the pages were doing when something failed: the requests that they waited for, and their dialogs.
import { shorten } from '../../base/secrets';
import type { DialogInfo } from '../../protocol/connection';
import type { CoreContext } from '../context';
import { Dialogs } from '../events/dialogs';
import type { Exchange } from '../network/exchange';
import { PendingRequests } from '../network/pending-requests';

export type Line = [label: string, text: string];

/** How many entries of each list are shown, and how many characters of a URL or a message. */
export interface Limits {
  entries: number;
  characters: number;
}

export interface Activity {
  pending: string[];
  dismissed: string[];
}

const IN_ERRORS: Limits = { entries: 5, characters: 200 };

const secondsSince = (time: number): string => `${((Date.now() - time) / 1000).toFixed(1)} s`;

/** Without BiDi, a dialog's type is not known. */
export function describeDialog({ type, message }: DialogInfo, characters = IN_ERRORS.characters): string {
  return `${type === 'unknown' ? 'dialog' : type} ${JSON.stringify(shorten(message, characters))}`;
}

function describeRequest({ method, url, received, startedAt }: Exchange, characters: number): string {
  const state = received ? `status ${received.status}, unfinished` : 'no response';
  return `${method} ${shorten(url, characters)} (${state} after ${secondsSince(startedAt)})`;
}

/** Images, fonts and media are listed last: a test seldom waits for them, and a page may be loading dozens. */
const isDecoration = ({ resourceType }: Exchange): number => Number(['image', 'font', 'media'].includes(resourceType));

export function activityOf(contexts: CoreContext[], { entries, characters }: Limits = IN_ERRORS): Activity {
  const requests = contexts
    .flatMap((context) => context.part(PendingRequests).all)
    .sort((a, b) => isDecoration(a) - isDecoration(b) || a.startedAt - b.startedAt);
  const pending = requests.slice(0, entries).map((exchange) => describeRequest(exchange, characters));
  if (requests.length > entries) pending.push(`and ${requests.length - entries} more`);

  const histories = contexts.map((context) => context.part(Dialogs).dismissed);
  const dismissed = histories
    .flatMap(({ latest }) => latest)
    .sort((a, b) => b.time - a.time)
    .slice(0, entries)
    .map(({ info, time }) => `${describeDialog(info, characters)} (automatically, ${secondsSince(time)} ago)`);
  const earlier = histories.reduce((sum, { count }) => sum + count, 0) - dismissed.length;
  if (earlier) dismissed.push(`and ${earlier} earlier`);
  return { pending, dismissed };
}

/** The "Pending" and "Dismissed" lines for an error message. Empty ones are left out. */
export function activityLines(contexts: CoreContext[]): Line[] {
  const { pending, dismissed } = activityOf(contexts);
  const lines: Line[] = [
    ['Pending', pending.join('\n')],
    ['Dismissed', dismissed.join('\n')],
  ];
  return lines.filter(([, text]) => text);
}

/** Whether an error's message has such lines already. */
export const listsActivity = (message: string): boolean => /^ {2}(Pending|Dismissed): /m.test(message);
