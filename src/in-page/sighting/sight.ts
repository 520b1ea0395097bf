// What a locator has matched, for the memory. A full description is made only of what Node has not seen before.
import { tagOf } from '../dom';
import { inOneLook } from '../memo';
import { describeElement, describePage } from './describe';
import { neighboursOf } from './neighbours';
import { ancestorsOf, isShown, itemOf } from './surroundings';
import { textIn } from './texts';
import type { Sighting, SightReply, Waypoint } from './types';

function digest(text: string): string {
  let [low, high] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = (Math.imul(high, 31) + text.charCodeAt(index)) | 0;
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}

function fingerprintOf(element: Element, count: number): string {
  // The page's size stands for the neighbours. In steps of a fifth, it ignores a row or a message more.
  const size = Math.round(5 * Math.log(document.getElementsByTagName('*').length));
  const own = [tagOf(element), ...['id', 'class', 'name', 'aria-label'].map((name) => element.getAttribute(name))];
  const place = [location.pathname, location.hash, size, itemOf(element)?.texts];
  return digest([count, own, textIn(element, 100), isShown(element), place].join());
}

/** Of what a link matched, the one that is nearest to `target` in the tree. */
function waypointOf(matches: Element[], target: Element): Waypoint {
  const count = matches.length;
  const lineage = [target, ...ancestorsOf(target)];
  const around = lineage.find((ancestor) => matches.includes(ancestor));
  if (around) return around === target ? { count } : { count, element: describeElement(around) };
  const shared = lineage.find((ancestor) => matches.some((match) => ancestor.contains(match)));
  const nearest = matches.find((match) => shared?.contains(match));
  return { count, element: nearest && describeElement(nearest), isAside: true };
}

/** `links` are what each link of the chain matches. */
export function sightingOf(elements: Element[], links?: Element[][]): Sighting {
  const target = elements[0] as Element;
  return inOneLook(() => ({
    page: describePage(),
    count: elements.length,
    elements: [...new Set([...elements.slice(0, 2), ...elements.slice(-1)])].map(describeElement),
    neighbours: neighboursOf(target).map(describeElement),
    waypoints: links?.map((matches) => waypointOf(matches, target)),
  }));
}

export function sight(elements: Element[], known?: string[], links?: () => Element[][]): SightReply {
  const [first, count] = [elements[0], elements.length];
  if (!known || !first?.isConnected) return { count };
  return inOneLook(() => {
    const fingerprint = fingerprintOf(first, count);
    return { count, fingerprint, sighting: known.includes(fingerprint) ? undefined : sightingOf(elements, links?.()) };
  });
}
