// What Node and the recorder in the page say to each other. Types only, so that both sides can import it.
import type { PageFacts } from '../generate/types';
import type { Finder } from '../picker/finder';
import type { Dialect } from '../picker/types';
import type { Step } from '../protocol';
import type { ElementDescription } from '../sighting/types';

/** A locator of the project's page objects, without the frames around it. Reports name it by its place in the list. */
export interface Known {
  steps: Step[];
  /** Others are built on a component's root, and on the result of a method. */
  isScope?: boolean;
  /** It is a method's, and this text in the steps stands for the argument. */
  placeholder?: string;
  isTable?: boolean;
  /** It tells which page this is. */
  isSign?: boolean;
}

export interface RecorderSettings {
  /** The first argument of each console message that is a report. */
  token: string;
  /** A password is XORed with these numbers, so that neither the console nor a driver's log shows it. */
  mask: number[];
  dialect: Dialect;
  known: Known[];
}

/** A known locator that finds the element, or with `finders` one of its ancestors. */
export interface Match {
  known: number;
  argument?: string;
  /** The locator finds a list, and this text picks one of it. */
  hasText?: string;
  finders?: Finder[];
}

export interface Row {
  /** The table's root. */
  table: Target;
  /** The cells that tell the row from the others, by column. */
  criteria: Record<string, string>;
  values: Record<string, string>;
  /** The way from the row to the element: a cell, and then finders. Neither is there if the element is the row. */
  column?: string;
  finders?: Finder[];
}

/** A block that the page repeats for each piece of data, such as a card. */
export interface Item {
  /** Its locator finds all the blocks. */
  list: Target;
  block: ElementDescription;
  /** What tells this block from the others. */
  hasText: string;
  /** The way from the block to the element, unless that is the block. */
  finders?: Finder[];
}

/** All that Node needs to write an element's locator after the element has gone. */
export interface Target {
  description: ElementDescription;
  finders: Finder[];
  /** Nothing but its position tells it from others. */
  isByPosition?: boolean;
  /** It is the heading by which a new class would recognise the page, and these are that heading's finders. */
  asHeading?: Finder[][];
  /** The innermost first. */
  matches: Match[];
  row?: Row;
  item?: Item;
}

export interface PageState {
  url: string;
  title: string;
  facts: PageFacts;
  /** The signs that are visible. */
  shown: number[];
  /** The page has finished loading, and has scripts that a test might not wait for. */
  ranScripts: boolean;
}

export interface ChosenFile {
  name: string;
  /** Absent until the file has been read, and if it is too large. */
  base64?: string;
}

export type Action =
  | {
      kind: 'click';
      button: 'left' | 'middle' | 'right';
      modifiers: string[];
      isDouble?: boolean;
      position?: { x: number; y: number };
      /** It does no more than put the caret in a field. */
      onlyFocuses?: boolean;
    }
  | { kind: 'hover' }
  | { kind: 'drag'; to: Target }
  | { kind: 'check'; checked: boolean }
  | {
      kind: 'fill';
      value: string;
      /** A password, in place of `value`. */
      masked?: number[];
      hadValue: boolean;
      /** The text was typed, and can be typed again. */
      wasTyped: boolean;
      /** The page reacted to the keys, and so might not react to `fill`. */
      needsKeys?: boolean;
    }
  | { kind: 'select'; options: ({ label: string } | { value: string })[]; isMultiple: boolean }
  | { kind: 'press'; key: string; onlyFocuses?: boolean }
  | { kind: 'upload'; files: ChosenFile[] }
  | { kind: 'expectVisible' }
  | { kind: 'expectText'; text: string; isPart: boolean }
  | { kind: 'expectValue'; value: string | string[]; masked?: number[] }
  | { kind: 'expectChecked'; checked: boolean }
  | { kind: 'expectRow' }
  | { kind: 'unrecorded'; what: string };

export type Assertion = 'Visible' | 'Text' | 'Value' | 'Row';
export type Command = Assertion | 'Cancel' | 'Undo' | 'Pause' | 'Resume' | 'Move' | 'Code' | 'Finish';
export type Arrival = 'push' | 'replace' | 'reload' | 'traverse';

export type Report =
  /** `element` is the same for each step on one element. */
  | { kind: 'step'; id: string; action: Action; target?: Target; element?: string; page?: PageState }
  | { kind: 'amend'; id: string; action: Action }
  | { kind: 'retract'; id: string }
  /** The page itself begins to navigate. It `isDirect` if the browser does so for a click or key, as on a link. */
  | { kind: 'leaving'; isDirect: boolean }
  | { kind: 'arrived'; url: string; how: Arrival; isNewDocument: boolean; isByPage: boolean }
  | { kind: 'seen'; page: PageState }
  /** The pointer or the focus has come into a frame, so a step there may follow. */
  | { kind: 'entered' }
  | { kind: 'command'; command: Command }
  | { kind: 'hint'; text: string };

export interface RecorderView {
  mode: 'recording' | 'paused' | Assertion;
  /** The last lines of the test. */
  lines: string[];
  hint?: string;
  corner: number;
  showsCode: boolean;
}
