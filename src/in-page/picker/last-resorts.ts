// CSS for an element that has nothing of its own to tell it from its siblings.
import { describeElement } from '../sighting/describe';
import { ancestorsOf } from '../sighting/surroundings';
import { isLastingClass } from './generated';
import { cssNames } from './propose';

const MOST_OTHERS = 6;
const LEVELS = 4;

const isPlain = (name: string): boolean => /^[a-z_][\w-]*$/i.test(name);

/** What to append to a selector that finds `others` too, so that it leaves them out. */
export function exclusions(element: Element, others: Element[]): string[] {
  if (!others.length || others.length > MOST_OTHERS) return [];
  const extras = others.map((other) =>
    [...other.classList].find((name) => isPlain(name) && !element.classList.contains(name)),
  );
  const around = ancestorsOf(element).flatMap((ancestor) => [...ancestor.classList]);
  const wrappers = others.map((other) =>
    ancestorsOf(other)
      .flatMap((ancestor) => [...ancestor.classList])
      .find((name) => isPlain(name) && isLastingClass(name) && !around.includes(name)),
  );
  const leavingOut = (names: (string | undefined)[], inside = ''): string[] =>
    names.includes(undefined) ? [] : [[...new Set(names)].map((name) => `:not(.${name}${inside})`).join('')];
  return [':not(:empty)', ...leavingOut(extras), ...leavingOut(wrappers, ' *')];
}

/** The control after the current one, as the next page is in a pager that has only numbers. */
export function afterCurrent(element: Element): string[] {
  return [element, ...ancestorsOf(element).slice(0, 1)].flatMap((item) => {
    const before = item.previousElementSibling;
    const state = [...(before?.classList ?? [])].find(
      (name) => isPlain(name) && /active|current|selected|this-page/.test(name),
    );
    const mark = state ? `.${state}` : before?.hasAttribute('aria-current') ? '[aria-current]' : undefined;
    if (!mark || !item.parentElement) return [];
    const tail = `${mark} + ${item.localName}${item === element ? '' : ` ${element.localName}`}`;
    return [
      ...cssNames(describeElement(item.parentElement))
        .flat()
        .slice(0, 2)
        .map((scope) => `${scope} ${tail}`),
      tail,
    ];
  });
}

/** Through two ancestors, where the nearer is repeated and the further holds several of the element's kind. */
export function throughTwoAncestors(element: Element): string[] {
  const named = ancestorsOf(element)
    .slice(0, -2)
    .map((ancestor) =>
      cssNames(describeElement(ancestor))
        .flat()
        .filter((name) => /^[#.[]/.test(name))
        .slice(0, 2),
    )
    .filter((names) => names.length)
    .slice(0, 8);
  return named
    .slice(0, 2)
    .flatMap((near, at) =>
      named
        .slice(at + 1)
        .flatMap((far) => far.flatMap((outer) => near.map((inner) => `${outer} ${inner} ${element.localName}`))),
    );
}

/** A few positions below an ancestor with a name. It never counts rows, where it would find the next one after a change. */
export function byPosition(element: Element): string[] {
  const paths: string[] = [];
  let path = '';
  for (const step of [element, ...ancestorsOf(element)].slice(0, LEVELS)) {
    const parent = step.parentElement;
    if (!parent || !isPlain(step.localName) || step.matches('tr, li, article, [role=row], [role=listitem]')) break;
    const alike = [...parent.children].filter(({ localName }) => localName === step.localName);
    path = ` > ${step.localName}${alike.length > 1 ? `:nth-of-type(${alike.indexOf(step) + 1})` : ''}${path}`;
    const names = cssNames(describeElement(parent))
      .flat()
      .filter((name) => /[#.[]/.test(name));
    paths.push(...names.map((name) => name + path));
  }
  return paths;
}
