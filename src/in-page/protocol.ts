// What Node and the page say to each other. Types only, so that both sides can import it.
import type { SightReply } from './sighting/types';

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

/** What a `getBy…` looked for, so that a miss can name near matches. */
export interface Hint {
  by: 'Role' | 'Label' | 'Text' | 'Placeholder' | 'AltText' | 'Title' | 'TestId';
  text: string;
  role?: string;
  attribute?: string;
}

/** One link of a locator's chain. Each turns the elements found so far into the next ones. */
export type Step =
  | { kind: 'selector'; selector: string; hint?: Hint }
  | { kind: 'by'; using: string; value: string }
  | { kind: 'script'; fn: unknown; arg: unknown }
  | { kind: 'nth'; index: number }
  | { kind: 'description'; text: string | RegExp; exact: boolean }
  | { kind: 'has' | 'hasNot' | 'and' | 'or' | 'inside'; steps: Step[] }
  /** A handle's node. Unless `exact`, it matches only while it is in the document, and after that `otherwise` does. */
  | { kind: 'element'; node: unknown; exact?: boolean; otherwise?: Step[] }
  /**
   * The frame in which the chain begins, if that is not the main one. It is always the first step. With `orBelow`, any
   * frame inside it may match too.
   */
  | { kind: 'root'; frame: string; orBelow?: boolean }
  | { kind: 'frame' };

/** What can be read from an element, or with no steps from the document. */
export interface Properties {
  present: true;
  visible: boolean;
  enabled: boolean;
  editable: boolean;
  checked: boolean | 'mixed';
  focused: boolean;
  empty: boolean;
  text: string;
  textContent: string | null;
  innerText: string;
  innerHTML: string;
  value: string;
  selectedValues: string[];
  attribute: string | null;
  css: string;
  role: string;
  accessibleName: string;
  accessibleDescription: string;
  accessibleErrorMessage: string;
  /** With the argument `boxes`, each node has its box. */
  ariaTree: AriaNode['children'];
  /** The same for `mode: 'ai'`. Its first argument is what each ref begins with. */
  ariaOutline: { tree: AriaNode['children']; baseURI: string; passwords: string[] };
  viewportRatio: number;
  box: Rect | null;
  url: string;
  title: string;
  heading: { url: string; title: string };
  html: string;
  typingPassword: boolean;
  dragging: boolean;
  load: { url: string; state: 'commit' | 'domcontentloaded' | 'load'; since: number; isErrorPage: boolean };
  layout: Layout;
}

/** In the coordinates of `scrollX` and `scrollY`. */
export interface Layout {
  viewport: Rect;
  /** Its `x` is negative if it overflows to the left, as a right-to-left page does. */
  document: Rect;
  /** Whether the page begins at its right or bottom edge. */
  isReversed: boolean;
}

export type Gesture = 'click' | 'press' | 'hover' | 'keys';

/** `missed`: the target got no input. `interrupted`: it was pressed, did not react, and moved away before the release. */
export interface Verdict {
  outcome: 'landed' | 'missed' | 'interrupted';
  /** Whether the document began to unload. */
  leaving?: boolean;
  /** The page has had only this many clicks of a double or triple click, since the next came too late to count. */
  brokenAfter?: number;
  checked?: boolean | 'mixed';
}

export interface AimArgs {
  position?: Point;
  force?: boolean;
  scroll?: 'auto' | 'none';
  /** Scroll even if the element seems in view, since a parent frame hides it. Each higher number tries the next alignment. */
  rescroll?: number;
  enabled?: boolean;
  /** Where the pointer is, if it is dragging something in this frame. */
  carrying?: Point;
  /** Nothing needs doing if the element already has this state. */
  checked?: boolean;
  /** With `force`, the guard only counts the clicks of a double or triple click, which `isSeries` announces. */
  guard?: { token: string; gesture: Gesture; isSeries?: boolean };
}

export interface Filled {
  password: boolean;
  /** The input that the caller still has to send, to replace the selection. For a key, the guard is already armed. */
  needs?: 'key' | 'text';
  /** It is a rich editor, and `editorOutcome` will tell whether it took the text. */
  watched?: boolean;
  /** That editor has no structure of its own, so it may keep its text out of sight. */
  isPlain?: boolean;
}

/** What an HTML5 drag carries. */
export interface DragData {
  data: Record<string, string>;
  effectAllowed: string;
}

export interface OptionMatch {
  valueOrLabel?: string;
  value?: string;
  label?: string;
  index?: number;
  /** The `<option>` itself. */
  node?: unknown;
}

export interface FileData {
  name: string;
  mimeType: string;
  base64: string;
}

export interface Candidate {
  text: string;
  role?: string;
  hidden?: boolean;
  preview: string;
}

/** An element in the accessibility tree. It has only the states that its role can have. */
export interface AriaNode {
  role: string;
  name: string;
  children: (AriaNode | string)[];
  checked?: boolean | 'mixed';
  disabled?: boolean;
  expanded?: boolean;
  invalid?: boolean | 'grammar' | 'spelling';
  level?: number;
  pressed?: boolean | 'mixed';
  required?: boolean;
  selected?: boolean;
  url?: string;
  placeholder?: string;
  box?: Rect;
  /** This and the rest come only with `mode: 'ai'`. */
  ref?: string;
  active?: boolean;
  ariaHidden?: boolean;
  cursor?: 'pointer';
  baseURI?: string;
}

export type None = Record<string, never>;

/** An operation that does no harm if it runs twice. It is sent again when its reply is lost with the document. */
export type Repeatable<Args, Result> = { args: Args; result: Result; mayEndDocument: false };
/** An operation that acts on the page, which may react by navigating. A lost reply then means that it has been done. */
export type MayEndDocument<Args, Result> = { args: Args; result: Result; mayEndDocument: true };

/** Each operation, as one of the two kinds above. The file that implements an operation declares it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is there to be extended
export interface Operations {}

export interface SightRequest {
  /** The fingerprints whose sightings Node has already. Without it, the matches are only counted. */
  known?: string[];
  /** For each link of a chain of several, the steps up to and including it. */
  links?: Step[][];
}

export interface Request {
  /** The same for each attempt of one call. */
  call: number;
  operation: keyof Operations;
  steps: Step[];
  args: unknown;
  /** How long to wait in the page. At 0 the answer is immediate, and the page's timers are not relied on. */
  patience: number;
  browser: 'chromium' | 'firefox' | 'webkit';
  testIdAttribute: string;
  /** The custom selector engines that the steps name. `create` arrives as a function. */
  engines?: { name: string; create: unknown }[];
  /** Whether windows can be returned as references. */
  bidi: boolean;
  /** How many frames the browser reports in this document. Without BiDi it reports none. */
  frames?: number;
  /** Asks what the steps match, for the locator memory. */
  sight?: SightRequest;
}

export interface Reply {
  url?: string;
  value?: unknown;
  /** Why the operation cannot be done yet. Empty when no element matches. */
  wait?: string;
  found?: string;
  checks?: number;
  /** Why it can never be done. */
  fail?: string;
  seen?: SightReply;
}
