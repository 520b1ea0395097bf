// Evaluations whose results stay in the page.
import { DrivewrightError } from '../../errors';
import { keep, keepNodes, keepProperties, type Kept } from '../../in-page/scripts/handles';
import type { Call } from '../calls/call';
import { evaluate, evaluateOnce, type Evaluation } from '../engine/evaluate';
import { toSource } from '../engine/js-source';
import { show } from '../locators/query';
import { NotYet, retry } from '../calls/retry';
import { CoreHandle, newKey } from './handle';

export type Polling = number | 'raf';

const ITSELF = (value: unknown): unknown => value;

const keeping = (onlyTruthy: boolean): string =>
  `(result) => (${keep.toString()})('${newKey()}', result, ${onlyTruthy})`;

export async function evaluateHandle(call: Call, evaluation: Evaluation): Promise<CoreHandle> {
  const finish = keeping(false);
  const { host, value } = await retry(call, () => evaluateOnce(call, { ...evaluation, finish }));
  const handle = new CoreHandle(host, value as Kept);
  return (value as Kept).isForeign && host.page.browser.hasBidi ? inOwnFrame(handle, value as Kept) : handle;
}

/** Moves a node's handle to the frame that shows the node, since actions have to run there. */
async function inOwnFrame(handle: CoreHandle, { preview }: Kept): Promise<CoreHandle> {
  const { host } = handle;
  const [, id = ''] = await host
    .realm('page')
    .call(`() => ['null', ${handle.lookUp()}.ownerDocument.defaultView ?? '']`);
  const frame = host.page.frame(id);
  if (!frame) return handle;
  const key = newKey();
  await frame.realm('page').call(`() => (${keepNodes.toString()})(['${key}'], [${handle.sourceIn(frame)}])`);
  await handle.dispose();
  return new CoreHandle(frame, { key, isNode: true, preview });
}

/** Runs the function until it returns something truthy. */
export function waitForHandle(call: Call, evaluation: Evaluation, polling: Polling = 'raf'): Promise<CoreHandle> {
  if (polling !== 'raf' && !(typeof polling === 'number' && polling > 0))
    throw new DrivewrightError(`\`polling\` must be 'raf' or a positive number, but got ${show(polling)}`);
  const finish = keeping(true);
  const once = async (): Promise<CoreHandle | NotYet> => {
    const result = await evaluateOnce(call, { ...evaluation, finish, repeatable: true });
    if (result instanceof NotYet) return result;
    const kept = result.value as Kept;
    if (kept.key || kept.value) return new CoreHandle(result.host, kept);
    return new NotYet(`the function returned ${show(kept.value)}`);
  };
  return retry(call, once, polling === 'raf' ? undefined : polling);
}

export async function waitUntilTruthy(call: Call, evaluation: Evaluation): Promise<void> {
  void (await waitForHandle(call, evaluation)).dispose();
}

export async function jsonValue(call: Call, handle: CoreHandle): Promise<unknown> {
  handle.requireAlive();
  return handle.copy ? handle.copy.value : await evaluate(call, { fn: ITSELF, on: handle });
}

/** Handles for the named property or, without a name, for all enumerable ones. */
export async function propertiesOf(call: Call, on: CoreHandle, name?: string): Promise<[string, CoreHandle][]> {
  const finish = `(object) => (${keepProperties.toString()})('${newKey()}', object, ${toSource(name, [])})`;
  const found = await evaluate<[string, Kept][]>(call, { fn: ITSELF, on, finish });
  return found.map(([each, kept]) => [each, new CoreHandle(on.host, kept)]);
}
