// The ARIA snapshot for `mode: 'ai'`, which includes the content of frames.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { registerSecret } from '../../base/secrets';
import type { AriaNode, Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { ask } from '../engine/client';
import { enterFrames } from '../engine/frames';
import type { CoreFrame } from '../frame';
import { CoreLocator } from '../locators/locator';
import { RefPrefixes } from './ref-prefixes';
import { NotYet, retry } from '../calls/retry';

type Tree = AriaNode['children'];
/** With `passwords`, the values of password fields are registered as secrets, since the snapshot includes them. */
type OutlineExtra = 'boxes' | 'passwords';
interface Outlined {
  tree: Tree;
  baseURI: string;
  passwords: string[];
}

export const DOCUMENT_ROOT: Step = {
  kind: 'by',
  using: 'css selector',
  value: ':root > :is(body, frameset), :root:not(html)',
};

/** The time limit for one frame. In Chromium, a frame that is waiting for its server runs no script. */
const FRAME_MS = 3000;

const framesIn = (tree: Tree): AriaNode[] =>
  tree.flatMap((node) => (typeof node === 'string' ? [] : node.role === 'iframe' ? [node] : framesIn(node.children)));

async function outlineOnce(call: Call, steps: Step[], extras: OutlineExtra[]): Promise<Outlined | NotYet> {
  const { page } = call;
  const route = await enterFrames(page, steps, 0, undefined, call.frame);
  if (route instanceof NotYet) return route;
  const { place } = route;
  const of = [page.part(RefPrefixes).of(place.frame), ...extras];
  const answer = await ask(page, place, 'read', { property: 'ariaOutline', of }, { call: call.id });
  const found = answer instanceof NotYet ? undefined : (answer.value[0] as Outlined | undefined);
  if (!found) return new NotYet('');
  found.passwords.forEach(registerSecret);
  for (const node of framesIn(found.tree)) if (node.ref) await fillFrame(call, place.frame, node, extras);
  return found;
}

async function fillFrame(call: Call, parent: CoreFrame, node: AriaNode, extras: OutlineExtra[]): Promise<void> {
  const owner: Step = { kind: 'selector', selector: `aria-ref=${node.ref}` };
  const steps: Step[] = [...CoreLocator.inFrame(parent).query.steps, owner, { kind: 'frame' }, DOCUMENT_ROOT];
  const reading = outlineOnce(call, steps, extras).catch(log.api.dropped('a frame that is changing is shown empty'));
  const inner = await within(FRAME_MS, reading, () => undefined);
  if (inner && !(inner instanceof NotYet)) Object.assign(node, { children: inner.tree, baseURI: inner.baseURI });
}

export async function outline(call: Call, steps: Step[], extras: OutlineExtra[] = []): Promise<Tree> {
  return (await retry(call, () => outlineOnce(call, steps, extras))).tree;
}
