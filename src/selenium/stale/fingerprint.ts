// Runs in the page, through Selenium's `executeScript`, so it is self-contained.

export interface Fingerprints {
  /** The document and, for applications that route in the page, its path. */
  document: string;
  /** Whether the locator matches more than one element. */
  several: boolean;
  /** For each element: which list item it is in, and its own text. Null if another match cannot be told from it. */
  prints: ({ item: string; own: string } | null)[];
}

export function fingerprint(
  elements: Element[],
  using: string,
  value: string,
  parent: ParentNode | null,
): Fingerprints {
  const ITEMS = 'li, tr, option, article, [role=row], [role=listitem], [role=option], [role=treeitem]';
  const MOST_MATCHES = 200;
  const root = parent ?? document;
  const textOf = (element: Element): string => element.textContent.replace(/\s+/g, ' ').trim();
  const kindOf = (element: Element): string => `${element.tagName}.${element.classList[0] ?? ''}`;
  const kinds = new Map<Element, Map<string, Element[]>>();
  const alike = (element: Element): Element[] => {
    const container = element.parentElement;
    if (!container) return [element];
    if (!kinds.has(container)) {
      const groups = new Map<string, Element[]>();
      for (const child of container.children) {
        if (!groups.has(kindOf(child))) groups.set(kindOf(child), []);
        groups.get(kindOf(child))?.push(child);
      }
      kinds.set(container, groups);
    }
    return kinds.get(container)?.get(kindOf(element)) ?? [element];
  };

  // An element's list item is an ancestor with list markup, or the outermost one that has a sibling of the same shape.
  const itemOf = (element: Element): Element | undefined => {
    let item = element.closest(ITEMS) ?? undefined;
    if (item) return item;
    let path: string[] = [];
    for (let node: Element | null = element; node; node = node.parentElement) {
      const hasPath = (from: Element, rest: string[]): boolean =>
        !rest.length || [...from.children].some((child) => kindOf(child) === rest[0] && hasPath(child, rest.slice(1)));
      if (alike(node).some((sibling) => sibling !== node && hasPath(sibling, path))) item = node;
      path = [kindOf(node), ...path];
    }
    return item;
  };

  // An item is identified by a key attribute, unless that is just a counter, and otherwise by its text.
  const nameOf = (item: Element): string => {
    const [first, second] = alike(item);
    for (const name of ['data-id', 'data-key', 'data-testid', 'id', 'name']) {
      const [key, a, b] = [item, first, second].map((element) => element?.getAttribute(name));
      const counts = /(^|\D)[01]$/.test(a ?? '') && name !== 'data-id' && name !== 'data-key';
      if (key && !counts && (second ? a !== b : name !== 'data-testid')) return `${name}=${key}`;
    }
    return textOf(item);
  };
  const names = new Map<Element, Map<string, number>>();
  const isUnique = (item: Element): boolean => {
    const [first = item] = alike(item);
    if (!names.has(first)) names.set(first, tally(alike(item).map(nameOf)));
    return names.get(first)?.get(nameOf(item)) === 1;
  };
  const tally = (texts: string[]): Map<string, number> =>
    texts.reduce((counts, text) => counts.set(text, (counts.get(text) ?? 0) + 1), new Map<string, number>());

  let matches = elements;
  if (using === 'css selector' || using === 'tag name') matches = [...root.querySelectorAll(value)];
  if (using === 'xpath') {
    const found = document.evaluate(value, root, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    matches = Array.from({ length: found.snapshotLength }, (_item, index) => found.snapshotItem(index) as Element);
  }
  const several = matches.length > 1;
  const byOwnId = !several && /^(\w*#[\w-]+|\*\[id="[^"]*"\])$/.test(value);
  const print = (element: Element): { item: string; own: string } | null => {
    const item = byOwnId && !element.closest(ITEMS) ? undefined : itemOf(element);
    const marks = ['id', 'name', 'href', 'aria-label', 'data-testid'].map((name) => element.getAttribute(name));
    const own = item === element ? '' : JSON.stringify([marks, textOf(element)]);
    if (byOwnId && !/\d/.test(value)) return { item: '', own };
    return item && !isUnique(item) ? null : { item: item ? `${item.tagName} ${nameOf(item)}` : '', own };
  };
  const printCounts = tally(
    [...new Set([...elements, ...matches.slice(0, MOST_MATCHES)])].map((element) => JSON.stringify(print(element))),
  );
  return {
    document: `${performance.timeOrigin} ${location.pathname}`,
    several,
    prints: elements.map(print).map((one) => (printCounts.get(JSON.stringify(one)) === 1 ? one : null)),
  };
}
