// CSS for an element that has nothing of its own to tell it from its siblings.
import { describeElement } from '../sighting/describe';
import { ancestorsOf, itemOf } from '../sighting/surroundings';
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
  return [
    ':not(:empty)',
    ...(extras.includes(undefined) ? [] : [[...new Set(extras)].map((name) => `:not(.${name})`).join('')]),
  ];
}

/** The control after the current one, as the next page is in a pager that has only numbers. */
export function afterCurrent(element: Element): string[] {
  return [element, ...ancestorsOf(element).slice(0, 1)].flatMap((item) => {
    const before = item.previousElementSibling;
    const state = [...(before?.classList ?? [])].find((name) => isPlain(name) && /active|current|selected/.test(name));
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

/** A few positions below an ancestor with a name. Never in a row or a list, where it would find the next one after a change. */
export function byPosition(element: Element): string[] {
  if (itemOf(element)?.inRow) return [];
  const paths: string[] = [];
  let path = '';
  for (const step of [element, ...ancestorsOf(element)].slice(0, LEVELS)) {
    const parent = step.parentElement;
    if (!parent || !isPlain(step.localName)) break;
    const alike = [...parent.children].filter(({ localName }) => localName === step.localName);
    path = ` > ${step.localName}${alike.length > 1 ? `:nth-of-type(${alike.indexOf(step) + 1})` : ''}${path}`;
    const names = cssNames(describeElement(parent))
      .flat()
      .filter((name) => /[#.[]/.test(name));
    paths.push(...names.map((name) => name + path));
  }
  return paths;
}
