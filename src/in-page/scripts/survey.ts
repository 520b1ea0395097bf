// The locator memory's scripts for a page on which a locator has failed. They answer in JSON.
import { Survey } from '../sighting/survey';
import type { SurveyQuestions } from '../sighting/questions';

const SURVEY = 'drivewright.survey';

/** It holds a whole selector engine, so it is sent once for all the questions about one failure. */
export function beginSurvey(dialect: ConstructorParameters<typeof Survey>[0]): string {
  Object.defineProperty(window, Symbol.for(SURVEY), { value: new Survey(dialect), configurable: true });
  return 'null';
}

export function askSurvey(question: keyof SurveyQuestions, argument: never): string {
  const survey = Reflect.get(window, Symbol.for(SURVEY)) as Survey;
  return JSON.stringify(survey[question](argument));
}
