// Adds a script or a style sheet to the current document.
import { readFile } from 'node:fs/promises';
import { DrivewrightError } from '../../errors';
import type { Call } from '../call/call';
import { evaluate } from '../engine/evaluate';

export interface TagOptions {
  url?: string;
  path?: string;
  content?: string;
}

type Tag = TagOptions & { kind: 'script' | 'style'; type?: string };

/** Runs in the page. */
function append({ kind, url, content, type }: Tag): Promise<void> {
  const element: HTMLElement = document.createElement(kind === 'style' && url ? 'link' : kind);
  if (type) element.setAttribute('type', type);
  if (url) Object.assign(element, kind === 'style' ? { rel: 'stylesheet', href: url } : { src: url });
  else element.textContent = content ?? '';
  return new Promise((resolve, reject) => {
    const refused = (): void => reject(new Error(`the page's Content Security Policy forbids this ${kind}`));
    element.addEventListener('securitypolicyviolation', (event) => event.disposition === 'enforce' && refused());
    element.addEventListener('error', () => (url ? reject(new Error(`cannot load the ${kind} ${url}`)) : refused()));
    element.addEventListener('load', () => resolve());
    (document.head ?? document.documentElement).append(element);
    // An inline script fires no `load`. A violation has been queued by now, and a message comes after it.
    if (url || kind === 'style') return;
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve();
    port2.postMessage(0);
  });
}

export async function addTag(call: Call, { kind, url, path, content, type }: Tag): Promise<void> {
  if (!url && !path && content === undefined) throw new DrivewrightError('it needs `url`, `path` or `content`');
  const text = path ? (await readFile(path, 'utf8')).replace(/^\uFEFF/, '') : content;
  await evaluate(call, { fn: append, arg: { kind, url, content: text, type } });
}
