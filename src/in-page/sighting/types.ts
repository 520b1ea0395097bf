// How elements and pages are described for the locator memory. Types only, so that Node can import it too.

/** What an element is for. An element never succeeds one of another kind. */
export type ElementKind = 'action' | 'field' | 'password' | 'choice' | 'toggle' | 'file' | 'frame' | 'content';

/** Empty parts are left out. It never holds what a field holds. */
export interface ElementDescription {
  kind: ElementKind;
  tag: string;
  role?: string;
  /** Its accessible name or, for a part of a button or link, that control's. */
  name?: string;
  text?: string;
  attributes?: Record<string, string>;
  /** The text that stands next to a field without being its label. */
  caption?: string;
  /** The class names and file names of the icons in it. */
  icon?: string;
  /** The texts of the row, list item or card that it is in. */
  item?: string[];
  /** Whether that item is marked up as a row or a list item, and not just repeated. */
  inRow?: boolean;
  column?: string;
  /** The nearest heading or legend before it. */
  section?: string;
  /** The roles of the landmarks and widgets around it, innermost first, such as `form dialog`. */
  area?: string;
  /** Its nearest ancestors, innermost first, as in `form#login.wide`. */
  path?: string[];
  /** Left, top, width and height in the document. An element that is not shown has none. */
  box?: [number, number, number, number];
}

export interface PageDescription {
  url: string;
  title: string;
  headings: string[];
  /** The texts of its first controls. */
  controls: string[];
  asksForPassword?: boolean;
}

/** What one link of a chain matched on the way to the locator's element. */
export interface Waypoint {
  count: number;
  /** Absent if that is the locator's element itself. */
  element?: ElementDescription;
  /** It is not an ancestor of the locator's element, as with a link inside `filter({ has })`. */
  isAside?: boolean;
}

/** What a locator matched at one moment. */
export interface Sighting {
  page: PageDescription;
  count: number;
  /** The one element, or the first two and the last of a list. */
  elements: ElementDescription[];
  /** The elements that could most easily be taken for the first. */
  neighbours: ElementDescription[];
  /** One for each link of the chain, if it has several. */
  waypoints?: Waypoint[];
}

export interface SightReply {
  count: number;
  fingerprint?: string;
  /** Only if the fingerprint is new. */
  sighting?: Sighting;
}

/** A page as it is after a locator has failed. */
export interface Census {
  page: PageDescription;
  /** The status of the document's response, where the browser tells it. */
  status?: number;
  isLoading?: boolean;
  elements: ElementDescription[];
  /** For each element, the index of its nearest ancestor among them, or -1. */
  parents: number[];
}
