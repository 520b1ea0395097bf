// Passes a context's console messages, errors, requests and dialogs to a trace. All but the dialogs need BiDi.
import { wrap } from '../api/wrappers';
import { log } from '../base/log';
import { describeDialog } from '../core/calls/page-activity';
import { Logs } from '../core/events/console';
import type { CoreContext } from '../core/context';
import { Dialogs, type CoreDialog } from '../core/events/dialogs';
import { Traffic } from '../core/network/traffic';
import type { CorePage } from '../core/page';
import type { ConsoleEntry, PageError, TracedCall, TracedRequest } from './recording';
import type { RequestLog } from './request-log';

export interface EventSink {
  numberOf(page: CorePage): number;
  console(entry: ConsoleEntry): void;
  error(error: PageError): void;
  request(request: TracedRequest): void;
  dialog(call: TracedCall): void;
}

function closedTitle({ info, outcome, wasAutoAnswered }: CoreDialog): string {
  return `${outcome ?? 'closed'} ${describeDialog(info)}${wasAutoAnswered ? ' automatically' : ''}`;
}

/** The viewer does not show the `dialog` event of Playwright's own traces, so each dialog is a row among the actions. */
function followDialogs(context: CoreContext, sink: EventSink): () => void {
  const { observed, closed } = context.part(Dialogs);
  const showing = new Map<CoreDialog, TracedCall>();
  const stops = [
    observed.on(undefined, (dialog, page) => {
      const { type, message, defaultValue } = dialog.info;
      const call: TracedCall = {
        title: describeDialog(dialog.info),
        kind: 'dialog',
        page: sink.numberOf(page),
        parameters: { type, message, ...(defaultValue && { defaultValue }) },
        began: performance.now(),
        log: [],
        snapshots: {},
      };
      showing.set(dialog, call);
      sink.dialog(call);
    }),
    closed.on(undefined, (dialog) => {
      Object.assign(showing.get(dialog) ?? {}, { title: closedTitle(dialog), ended: performance.now() });
      showing.delete(dialog);
    }),
  ];
  return () => stops.forEach((stop) => stop());
}

/** Without `requests`, the network is left alone. Returns the function that stops listening. */
export function followPages(context: CoreContext, sink: EventSink, requests?: RequestLog): () => void {
  if (context.scope.isClosed) return () => undefined;
  const stopDialogs = followDialogs(context, sink);
  if (!context.browser.hasBidi) return stopDialogs;
  const setUp = (work: Promise<unknown>): void =>
    context.setUp(work.catch(log.trace.dropped('tracing never fails a call')));
  const now = (page: CorePage): { page: number; time: number } => ({
    page: sink.numberOf(page),
    time: performance.now(),
  });

  const logs = context.part(Logs);
  setUp(logs.subscribed);
  const stops = [
    stopDialogs,
    logs.message.on(undefined, (entry, page) => {
      const message = wrap.consoleMessage(entry, page);
      sink.console({ ...now(page), type: message.type(), text: message.text(), location: message.location() });
    }),
    logs.exception.on(undefined, ({ error }, page) => sink.error({ ...now(page), error })),
  ];
  if (requests) {
    const traffic = context.part(Traffic);
    setUp(traffic.collect());
    stops.push(
      traffic.request.on(undefined, (exchange, page) => sink.request(requests.began(exchange, sink.numberOf(page)))),
      traffic.response.on(undefined, (exchange) => requests.answered(exchange)),
      traffic.requestfinished.on(undefined, (exchange) => requests.ended(exchange)),
      traffic.requestfailed.on(undefined, (exchange) => requests.ended(exchange)),
    );
  }
  return () => stops.forEach((stop) => stop());
}
