// Answers Node's questions about a page on which a locator has failed. Elements go by their index in the census.
import { inOneLook } from '../memo';
import { findersFor } from '../picker/choose-locator';
import type { Finder } from '../picker/finder';
import { stepOf } from '../picker/finder-steps';
import type { Request, Step } from '../protocol';
import { configure, resolve } from '../resolve';
import { takeCensus } from './census';
import type { OptionsRequest, SurveyQuestions } from './questions';
import type { Census } from './types';

export class Survey implements SurveyQuestions {
  private elements: Element[] = [];

  constructor(private readonly dialect: Pick<Request, 'browser' | 'testIdAttribute' | 'engines'>) {
    configure(dialect as Request);
  }

  census(words: string[]): Census {
    const { census, elements } = takeCensus(words);
    this.elements = elements;
    return census;
  }

  matches(chains: Step[][]): number[][] {
    const indexes = new Map(this.elements.map((element, index) => [element, index]));
    return inOneLook(() => chains.map((steps) => resolve(steps).map((element) => indexes.get(element) ?? -1)));
  }

  options({ element, scope, count, ...preferences }: OptionsRequest): { finders: Finder[]; steps: Step[] }[] {
    const target = this.elements[element];
    if (!target?.isConnected) return [];
    const { dialect } = this;
    return findersFor(target, { ...preferences, dialect, scope, count }).map((finders) => ({
      finders,
      steps: finders.map((finder) => stepOf(finder, preferences.form, dialect.testIdAttribute)),
    }));
  }
}
