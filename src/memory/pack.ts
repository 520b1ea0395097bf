// The stored form of the memory. Tests share most of what they see, so each link, page and element is written once.
import type { ElementDescription, PageDescription, Sighting, Waypoint } from '../in-page/sighting/types';
import type { Link, RememberedLocator, RememberedTest } from './types';

interface PackedSighting {
  page: number;
  count: number;
  elements: number[];
  neighbours: number[];
  waypoints?: (Omit<Waypoint, 'element'> & { element?: number })[];
}

interface PackedLocator extends Omit<RememberedLocator, 'links' | 'matches'> {
  links: number[];
  matches: { nth: number; sighting?: number }[];
}

interface Parts {
  links: Link[];
  pages: PageDescription[];
  elements: ElementDescription[];
  sightings: PackedSighting[];
}

/** A number stands for the entry at that index of the list with the field's name. */
export interface Packed extends Parts {
  tests: (Omit<RememberedTest, 'locators'> & { locators: PackedLocator[] })[];
}

const nothing = (): Packed => ({ tests: [], links: [], pages: [], elements: [], sightings: [] });

export class Packer {
  /** The length of all that has been packed, as JSON. */
  bytes = 0;
  private packed = nothing();
  private readonly indexes: Record<keyof Parts, Map<string, number>> = {
    links: new Map(),
    pages: new Map(),
    elements: new Map(),
    sightings: new Map(),
  };
  private readonly sightings = new WeakMap<Sighting, number>();

  add({ locators, ...rest }: RememberedTest): void {
    const test = {
      ...rest,
      locators: locators.map(({ links, matches, ...locator }) => ({
        ...locator,
        links: links.map((link) => this.indexOf('links', link)),
        matches: matches.map(({ nth, sighting }) => ({ nth, sighting: sighting && this.sighting(sighting) })),
      })),
    };
    this.bytes += Buffer.byteLength(JSON.stringify(test)) + 1;
    this.packed.tests.push(test);
  }

  /** What has been added since the last call. Its numbers count on from there, so `unpack` needs all the pieces. */
  take(): Packed {
    const { packed } = this;
    this.packed = nothing();
    return packed;
  }

  private sighting(sighting: Sighting): number {
    const element = (description: ElementDescription): number => this.indexOf('elements', description);
    const index =
      this.sightings.get(sighting) ??
      this.indexOf('sightings', {
        page: this.indexOf('pages', sighting.page),
        count: sighting.count,
        elements: sighting.elements.map(element),
        neighbours: sighting.neighbours.map(element),
        waypoints: sighting.waypoints?.map((point) => ({ ...point, element: point.element && element(point.element) })),
      });
    this.sightings.set(sighting, index);
    return index;
  }

  private indexOf<List extends keyof Parts>(list: List, part: Parts[List][number]): number {
    const [json, indexes] = [JSON.stringify(part), this.indexes[list]];
    if (!indexes.has(json)) {
      indexes.set(json, indexes.size);
      (this.packed[list] as unknown[]).push(part);
      this.bytes += Buffer.byteLength(json) + 1;
    }
    return indexes.get(json) as number;
  }
}

export function pack(tests: RememberedTest[]): Packed {
  const packer = new Packer();
  for (const test of tests) packer.add(test);
  return packer.take();
}

function at<T>(list: T[], index: number): T {
  const part = list[index];
  if (typeof part !== 'object' || !part) throw new RangeError(`there is no part ${index}`);
  return part;
}

/** Throws if the pieces are damaged. */
export function unpack(pieces: Packed[]): RememberedTest[] {
  const [links, pages] = [pieces.flatMap(({ links }) => links), pieces.flatMap(({ pages }) => pages)];
  const elements = pieces.flatMap(({ elements }) => elements);
  const sightings = pieces
    .flatMap(({ sightings }) => sightings)
    .map((sighting): Sighting => ({
      page: at(pages, sighting.page),
      count: sighting.count,
      elements: sighting.elements.map((index) => at(elements, index)),
      neighbours: sighting.neighbours.map((index) => at(elements, index)),
      waypoints: sighting.waypoints?.map(({ element, ...point }) =>
        element === undefined ? point : { ...point, element: at(elements, element) },
      ),
    }));
  return pieces
    .flatMap(({ tests }) => tests)
    .map(({ test, time, locators }) => ({
      test: { ...test, titles: [...test.titles] },
      time,
      locators: locators.map((locator) => ({
        ...locator,
        links: locator.links.map((index) => at(links, index)),
        matches: locator.matches.map(({ nth, sighting }) =>
          sighting === undefined ? { nth } : { nth, sighting: at(sightings, sighting) },
        ),
      })),
    }));
}
