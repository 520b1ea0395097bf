export interface TagOptions {
  url?: string;
  path?: string;
  content?: string;
}

export type Tag = TagOptions & { kind: 'script' | 'style'; type?: string };

export function appendTag({ kind, url, content, type }: Tag): Promise<HTMLElement> {
  const element: HTMLElement = document.createElement(kind === 'style' && url ? 'link' : kind);
  if (type) element.setAttribute('type', type);
  if (url) Object.assign(element, kind === 'style' ? { rel: 'stylesheet', href: url } : { src: url });
  else element.textContent = content ?? '';
  return new Promise((resolve, reject) => {
    const refused = (): void => reject(new Error(`the page's Content Security Policy forbids this ${kind}`));
    element.addEventListener('securitypolicyviolation', (event) => event.disposition === 'enforce' && refused());
    element.addEventListener('error', () => (url ? reject(new Error(`cannot load the ${kind} ${url}`)) : refused()));
    element.addEventListener('load', () => resolve(element));
    (document.head ?? document.documentElement).append(element);
    // An inline script fires no `load`. Any CSP violation is already queued, so a posted message arrives after it.
    if (url || kind === 'style') return;
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(element);
    port2.postMessage(0);
  });
}
