// What Node and the survey of a page say to each other. Types only, so that both sides can import it.
import type { Finder, FinderForm } from '../picker/finder';
import type { Step } from '../protocol';
import type { Census } from './types';

export interface OptionsRequest {
  element: number;
  /** The steps of the links before the one to replace. */
  scope: Step[];
  /** Whether the link has to match the element alone, or a list of which it is one. */
  count: 'one' | 'list';
  form: FinderForm;
  byWords: boolean;
  avoidsRows?: boolean;
  /** The selector that has broken, if the link is one. */
  outdated?: { by: 'css' | 'xpath'; text: string };
}

/** What Node asks of a page on which a locator has failed. A number is an index in the census, and -1 is none of them. */
export interface SurveyQuestions {
  /** `words` are those of the element that is sought. They decide what is left out of a very large page. */
  census(words: string[]): Census;
  matches(chains: Step[][]): number[][];
  options(request: OptionsRequest): { finders: Finder[]; steps: Step[] }[];
}
