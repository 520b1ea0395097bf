// The short names, such as `e2`, that an outline gives to elements, and by which a locator finds them again.
const given = new WeakMap<Element, { ref: string; identity: string }>();
let latest = new Map<string, Element>();
let count = 0;

/** Only the refs of the latest outline find anything. */
export function forgetRefs(): void {
  latest = new Map();
}

/** An element keeps its ref for as long as it keeps its role and name. */
export function refFor(element: Element, identity: string, prefix: string): string {
  const known = given.get(element);
  const ref = known?.identity === identity ? known.ref : `${prefix}e${++count}`;
  given.set(element, { ref, identity });
  latest.set(ref, element);
  return ref;
}

export function findByRef(ref: string): Element[] {
  const element = latest.get(ref);
  return element?.isConnected ? [element] : [];
}
