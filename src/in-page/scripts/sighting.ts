// The locator memory's scripts for `driver`, and for a page on which a locator has failed.
import { sightingOf } from '../sighting/sight';
import { Survey } from '../sighting/survey';
import type { SurveyQuestions } from '../sighting/types';

const SURVEY = 'drivewright.survey';

/** Firefox's driver would send a missing value as `null`, so these answer in JSON. */
export const describeFound = (elements: Element[]): string => JSON.stringify(sightingOf(elements));

/** It holds a whole selector engine, so it is sent once for all the questions about one failure. */
export function beginSurvey(dialect: ConstructorParameters<typeof Survey>[0]): string {
  Object.defineProperty(window, Symbol.for(SURVEY), { value: new Survey(dialect), configurable: true });
  return 'null';
}

export function askSurvey(question: keyof SurveyQuestions, argument: never): string {
  const survey = Reflect.get(window, Symbol.for(SURVEY)) as Survey;
  return JSON.stringify(survey[question](argument));
}
