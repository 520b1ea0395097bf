// The scripts of `drivewright generate`. They answer in JSON.
import { Surveyor } from '../generate/surveyor';
import type { SurveyQuestions } from '../generate/types';

const SURVEYOR = 'drivewright.surveyor';

/** It holds a whole selector engine, so it is sent once for all the questions about a document. */
export function beginSurveyor(search: ConstructorParameters<typeof Surveyor>[0]): string {
  Object.defineProperty(window, Symbol.for(SURVEYOR), { value: new Surveyor(search), configurable: true });
  return 'null';
}

/** The answer is `undefined` in a document that has taken the surveyed one's place. */
export function askSurveyor(question: keyof SurveyQuestions, argument: never): string {
  const surveyor = Reflect.get(window, Symbol.for(SURVEYOR)) as SurveyQuestions | undefined;
  return JSON.stringify({ answer: surveyor?.[question](argument) });
}

/** Changes while the page is being built. It is empty while the page says that it loads, or has nothing to use. */
export function progress(): string {
  const shown = (css: string): Element[] =>
    [...document.querySelectorAll(css)].filter((one) => one.getClientRects().length);
  const isBusy = shown('[aria-busy=true], [class*=spinner], [class*=skeleton]').length > 0;
  const text = document.body?.innerText.trim() ?? '';
  const isBlank =
    !shown('a, button, input, select, textarea, table, iframe').length && /^(loading.{0,20})?$/i.test(text);
  return JSON.stringify(isBusy || isBlank ? '' : `${location.href} ${document.querySelectorAll('*').length}`);
}
