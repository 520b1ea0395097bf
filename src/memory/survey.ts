// Node's end of the questions to a page on which a locator has failed.
import type { Lookup } from '../core/calls/locator-observer';
import { elementIds, ELEMENTS, toSource, type ElementLike } from '../core/engine/js-source';
import { askSurvey, beginSurvey } from '../in-page/scripts/survey';
import type { SurveyQuestions } from '../in-page/sighting/questions';

export type Survey = <Question extends keyof SurveyQuestions>(
  question: Question,
  argument: Parameters<SurveyQuestions[Question]>[0],
) => Promise<ReturnType<SurveyQuestions[Question]>>;

export async function surveyFor(lookup: Lookup): Promise<Survey> {
  const run = async <T>(script: (...args: never[]) => string, args: unknown[]): Promise<T> => {
    const elements: ElementLike[] = [];
    const source = `(...${ELEMENTS}) => (${script.toString()})(...${toSource(args, elements)})`;
    return JSON.parse(await lookup.run(source, await elementIds(elements))) as T;
  };
  await run(beginSurvey, [lookup.dialect]);
  return (question, argument) => run(askSurvey, [question, argument]);
}
