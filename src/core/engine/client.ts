// Sends one operation to the engine in one frame.
import { redactCut } from '../../base/secrets';
import { LocatorError } from '../../errors';
import type { Operations, Reply, Request, Step } from '../../in-page/protocol';
import { loadEngine } from '../../in-page/scripts/engine';
import { install } from '../../in-page/scripts/host';
import { documentUnloaded } from '../../protocol/classify-error';
import type { RealmKind, ScriptReply } from '../../protocol/script';
import type { CoreBrowser } from '../browser';
import type { CoreFrame } from '../frame';
import type { CorePage } from '../page';
import type { Look } from '../calls/locator-observer';
import { NotYet } from '../calls/retry';
import { enginesFor, testIdAttributeOf } from '../locators/selector-engines';
import { elementIds, ELEMENTS, toSource } from './js-source';
import { SentNodes } from './node-steps';

export type OperationName = keyof Operations;
export type ArgsOf<Name extends OperationName> = Operations[Name]['args'];

export interface Answer<Name extends OperationName> {
  value: Operations[Name]['result'];
  refs: string[];
}

/** A frame, and the steps to follow inside it. */
export interface Place {
  frame: CoreFrame;
  steps: Step[];
  /** Set for a frame that is sandboxed without `allow-scripts`, where timers and listeners do not run. */
  scriptless?: boolean;
  /** A custom selector engine may need the page's own realm. The whole call then runs there, with its guard. */
  realm?: RealmKind;
}

const ENGINE = "window[Symbol.for('drivewright')]";
/** The compiler holds this list to the operations that are declared as `MayEndDocument`. */
const MAY_END_DOCUMENT: {
  [Name in OperationName as Operations[Name]['mayEndDocument'] extends true ? Name : never]: true;
} = {
  blur: true,
  drop: true,
  endDrag: true,
  fill: true,
  insertText: true,
  pressInOpenSelect: true,
  selectOption: true,
  setFiles: true,
};
const ABSENT = '"absent"';

const installer = (loader: string, early: boolean): string => `(${install.toString()})(${loader}, ${early})`;

/** Playwright's suggested locator after `aka` may quote the truncated start of a secret, which is masked here. */
const redactSuggestions = (message: string): string =>
  message.replace(/ aka .*/g, (locator) =>
    locator.replace(/'((?:\\.|[^'\\])*)'/g, (_quoted, text: string) => `'${redactCut(text)}'`),
  );

/** Registers the engine as a preload script, so that with BiDi it runs before each document's own scripts. */
export class EnginePreload {
  readonly done: Promise<void>;

  constructor(browser: CoreBrowser) {
    const { connection } = browser;
    const code = loadEngine.toString();
    const loader = connection.traits.compilesEagerly ? `() => (0, eval)(${JSON.stringify(`(${code})`)})()` : code;
    this.done = connection.preload(`() => { ${installer(loader, true)}; }`);
  }
}

export async function ask<Name extends OperationName>(
  page: CorePage,
  { frame, steps: written, scriptless, realm = 'engine' }: Place,
  operation: Name,
  args: ArgsOf<Name>,
  { call = 0, patience = 0, look }: { call?: number; patience?: number; look?: Look } = {},
): Promise<Answer<Name> | NotYet> {
  const { hasBidi, worker } = page.browser;
  const steps = worker.locatorObserver?.substitute(written) ?? written;
  const engines = enginesFor(steps);
  const request: Request = {
    call,
    operation,
    steps,
    args,
    // A classic session runs one command at a time, so waiting inside the page would block all other calls.
    patience: hasBidi && !scriptless && page.context.modes.javaScriptEnabled !== false ? patience : 0,
    browser: page.connection.traits.engine,
    testIdAttribute: testIdAttributeOf(page.context),
    ...(engines.length > 0 && { engines }),
    bidi: hasBidi,
    frames: hasBidi ? page.connection.childrenOf(frame.id).length : undefined,
    ...(look && { sight: look.request }),
  };
  const nodes = new SentNodes(frame, steps);
  const asked = toSource(request, nodes.elements, nodes.refer);
  const ids = nodes.elements.length ? await elementIds(nodes.elements) : [];
  const send = (body: string): Promise<ScriptReply> =>
    frame.realm(realm).call(`(...${ELEMENTS}) => ${body}`, ids).catch(nodes.refused);

  const { navigations } = frame;
  let [json, ...refs] = await send(`${ENGINE}?.(${asked}) ?? ['${ABSENT}']`);
  if (json === ABSENT)
    [json, ...refs] = await send(
      `((load) => (${installer('load', false)}, ${ENGINE}(${asked}, load)))(${loadEngine.toString()})`,
    );

  const reply = JSON.parse(json) as Reply;
  // Without BiDi, a script may return an empty result if its document was unloaded meanwhile.
  if (!reply.url && !(operation in MAY_END_DOCUMENT)) throw documentUnloaded();
  if (reply.url) frame.sawUrl(reply.url, navigations);
  if (reply.seen) look?.saw(reply.seen, reply.fail?.startsWith('strict mode violation'));
  if (reply.fail !== undefined) throw new LocatorError(redactSuggestions(reply.fail));
  if (reply.wait !== undefined) return new NotYet(reply.wait, { found: reply.found, checks: reply.checks });
  return { value: reply.value as Answer<Name>['value'], refs };
}
