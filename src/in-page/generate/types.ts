// What the page tells the commands that write page objects. Types only, so that Node can import it too.
import type { Finder } from '../picker/finder';
import type { Step } from '../protocol';
import type { ElementDescription } from '../sighting/types';

export interface PageFacts {
  url: string;
  title: string;
  /** Finds the main heading by its words. */
  heading?: Finder[];
  /** Finds the main heading, whatever it says. */
  anyHeading?: Finder[];
}

/** A locator that the project has. The page answers with its `key` for the elements that it covers. */
export interface Known {
  key: number;
  steps: Step[];
  /** It is the root of a component, to which everything inside is left. */
  isComponent?: boolean;
}

export interface Located {
  element: ElementDescription;
  finders: Finder[];
  /** Nothing but its position tells it from its twins. */
  isByPosition?: boolean;
  /** The key of the project's locator that matches it. */
  known?: number;
}

/** How a form's method gives the control its value. */
export type Input = 'text' | 'checkbox' | 'radio' | 'select' | 'multiple' | 'file';

/** A control, or a text that a test would check. It has `finders` if it is new, and `known` if the project has it. */
export interface Control extends Partial<Located> {
  element: ElementDescription;
  /** It is in a menu, a dialog or a tab that is closed. */
  isClosed?: boolean;
  input?: Input;
  isRequired?: boolean;
  /** It is a `<select>` that the page has hidden behind a widget. */
  needsForce?: boolean;
  /** For a radio button: what its group is called in the form's data, and on the page. */
  group?: { name: string; label?: string };
}

export interface Form {
  element: ElementDescription;
  /** Indexes of controls. */
  fields: number[];
  submit?: number;
}

/** A table or a list. Its `parts` are what each row has and the project lacks, and are found from the row. */
interface Rows extends Partial<Located> {
  element: ElementDescription;
  parts: Located[];
}

export interface TableFound extends Rows {
  next?: Finder[];
  previous?: Finder[];
}

/** `element` is what holds the items, and `finders` match all of the items. */
export interface ListFound extends Rows {
  item: ElementDescription;
  /** Whether an item's title is the whole text of an element, so that it can be matched exactly. */
  hasExactTitle: boolean;
  /** A heading other than the page's own stands right before it. */
  isAfterHeading: boolean;
  /** The key of a component of the project that fits each item. */
  component?: number;
}

export interface PageSurvey {
  controls: Control[];
  forms: Form[];
  tables: TableFound[];
  lists: ListFound[];
  frames: Located[];
  /** The controls that a component lacks, although they are inside its root. */
  lacking: { known: number; element: ElementDescription }[];
  leftOut: { hidden: number; beyondLimit: number; withoutLocator: number };
}

export interface SurveyQuestions {
  /** How many elements each matches. From now on, those count as covered. */
  cover(known: Known[]): number[];
  /** How many elements each matches. */
  count(chains: Step[][]): number[];
  /** The root on which a component's locators work, if the page has one that nothing covers yet. */
  fit(component: { key: number; chains: Step[][] }): Located | null;
  facts(nothing: null): PageFacts;
  /** `most` is how many controls may still be taken. */
  survey(most: number): PageSurvey;
}
