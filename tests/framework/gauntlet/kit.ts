// Runs in the browser, sent as source text, so it may use nothing from outside the function.

export type Kit = ReturnType<typeof createKit>;

/** Records every click that reaches the document, and gives a page seeded ways to misbehave. */
export function createKit(seed: number, record: string) {
  // Some pages replace the timers.
  const schedule = setTimeout.bind(window);
  const $ = <E extends Element = HTMLButtonElement>(selector: string) => document.querySelector<E>(selector)!;

  let state = seed;
  const between = (min: number, max: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return min + Math.floor((state / 2 ** 32) * (max - min + 1));
  };

  // The record outlives the document, and shows in an attribute so that reading it needs no script.
  const root = document.documentElement;
  if (window === top) root.dataset.clicks = sessionStorage.getItem(record) ?? '';
  const keep = (hit: string) => sessionStorage.setItem(record, (root.dataset.clicks += `[${hit}]`));
  addEventListener('message', ({ data }) => typeof data?.hit === 'string' && keep(data.hit));
  document.addEventListener('click', (event) => {
    const element = event.composedPath().find((node) => (node as Element).id) as HTMLElement | undefined;
    const hit = [event.isTrusted ? '' : 'scripted', element?.id ?? 'background', element?.dataset.state];
    const text = hit.filter(Boolean).join(' ');
    if (window === top) keep(text);
    else top!.postMessage({ hit: text }, '*');
  });

  // No tool can save a click whose target changes between press and release, so changes wait for the release.
  let pressed = false;
  document.addEventListener('pointerdown', () => (pressed = true));
  for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => (pressed = false), true);

  const after = (min: number, max: number, change: () => unknown) => {
    const attempt = () => void (pressed ? schedule(attempt, 5) : change());
    schedule(attempt, between(min, max));
  };

  /** Makes `change` now and several more times at short intervals, then calls `end`. */
  const churn = (change: () => unknown, end = () => {}, left = between(6, 12)) => {
    change();
    after(5, 60, left > 1 ? () => churn(change, end, left - 1) : end);
  };

  /** Makes `change` the first time or two that the pointer arrives: after a tool's checks, before its press. */
  const onApproach = (id: string, change: () => unknown) => {
    let left = between(1, 2);
    document.addEventListener('pointermove', (event) => {
      if (!pressed && (event.target as Element).id === id && left-- > 0) change();
    });
  };

  /** Covers the viewport, and returns the way to uncover it. */
  const cover = (className = 'cover') => {
    const sheet = Object.assign(document.createElement('div'), { id: 'cover', className });
    document.body.append(sheet);
    return () => sheet.remove();
  };

  /** Replaces an element with a copy, as a template engine does. */
  const redraw = (selector: string) => $(selector).replaceWith($(selector).cloneNode(true));

  return { $, between, after, churn, onApproach, cover, redraw };
}
