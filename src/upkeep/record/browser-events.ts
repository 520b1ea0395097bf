// Tells the timeline what the browser itself reports: tabs, navigations, dialogs, downloads and requests.
import type { Scope } from '../../base/scope';
import type { CoreContext } from '../../core/context';
import { Dialogs } from '../../core/events/dialogs';
import { Downloads } from '../../core/events/downloads';
import type { Exchange } from '../../core/network/exchange';
import { Traffic } from '../../core/network/traffic';
import { watchFileInput } from '../../in-page/scripts/recorder';
import { listen } from '../../protocol/connection';
import type { Recorders } from './recorders';
import type { RecordedDialog, RecordedRequest } from './steps';
import type { Timeline } from './timeline';

export interface Following {
  context: CoreContext;
  scope: Scope;
  timeline: Timeline;
  recorders: Recorders;
  numberOf: (tab: string) => number;
  onChange: () => void;
}

function followTabs({ context, scope, timeline, numberOf, onChange }: Following): void {
  const { connection } = context;
  listen(connection, scope, 'tabOpened', (tab, opener, userContext) => {
    if (userContext === context.userContext) timeline.openTab(numberOf(tab), opener ? numberOf(opener) : undefined);
  });
  listen(connection, scope, 'navigationStarted', (frame, url) => {
    if (context.pageOfTab(frame)) timeline.beginNavigation(numberOf(frame), url);
  });
  scope.add(
    context.pageClosed.on(undefined, (_nothing, page) => {
      timeline.closeTab(numberOf(page.id));
      onChange();
    }),
  );
}

function followDialogs({ context, scope, timeline, numberOf, onChange }: Following): void {
  const open = new Map<string, RecordedDialog | undefined>();
  // With a listener, a dialog is not dismissed, and so stays for the tester to answer.
  scope.add(
    context.part(Dialogs).opened.on(undefined, ({ info }, { id }) => {
      open.set(id, timeline.openDialog(numberOf(id), info.type, info.message));
    }),
  );
  listen(context.connection, scope, 'dialogClosed', (tab, answer) => {
    const dialog = open.get(tab);
    if (!open.delete(tab)) return;
    if (dialog) dialog.answer = answer;
    timeline.closeDialog(numberOf(tab));
    onChange();
  });
}

async function followFiles({ context, scope, timeline, recorders, numberOf, onChange }: Following): Promise<void> {
  scope.add(
    context.part(Downloads).began.on(undefined, ({ suggestedFilename }, { id }) => {
      timeline.download(numberOf(id), suggestedFilename);
      onChange();
    }),
  );
  await context.browser.require('`drivewright record`').fileDialogs.on(scope, ({ frame: id, element }) => {
    const frame = context.pageOfFrame(id)?.frame(id);
    if (!frame) return;
    if (!element) return timeline.leaveOut(numberOf(frame.page.id), 'a file dialog that no <input> has opened');
    timeline.openChooser(numberOf(frame.page.id));
    void recorders.ask(frame, watchFileInput, { elements: [element] });
  });
}

function followRequests({ context, scope, timeline, numberOf, onChange }: Following): void {
  const { request, response } = context.part(Traffic);
  const caused = new WeakMap<Exchange, RecordedRequest | undefined>();
  scope.add(
    request.on(undefined, (exchange, { id }) => {
      const isAhead = exchange.sent.headers.some(({ name, value }) => /purpose$/i.test(name) && /prefetch/.test(value));
      if (['fetch', 'xhr'].includes(exchange.resourceType) && !isAhead)
        caused.set(exchange, timeline.request(numberOf(id), exchange.sent.method, exchange.url));
    }),
  );
  scope.add(
    response.on(undefined, (exchange, { id }) => {
      const recorded = caused.get(exchange);
      if (!recorded) return;
      timeline.answer(numberOf(id), recorded);
      onChange();
    }),
  );
}

export async function followBrowser(following: Following): Promise<void> {
  followTabs(following);
  followDialogs(following);
  followRequests(following);
  await followFiles(following);
}
