// Node's end of the questions to the page's documents.
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import { NotYet } from '../../core/calls/retry';
import { enterFrames } from '../../core/engine/frames';
import { toSource } from '../../core/engine/js-source';
import type { CoreFrame } from '../../core/frame';
import { testIdAttributeOf } from '../../core/locators/selector-engines';
import type { CorePage } from '../../core/page';
import { DrivewrightError, LocatorError } from '../../errors';
import type { SurveyQuestions } from '../../in-page/generate/types';
import type { FinderForm } from '../../in-page/picker/finder';
import type { Step } from '../../in-page/protocol';
import { askSurveyor, beginSurveyor, progress } from '../../in-page/scripts/generate';
import { classify } from '../../protocol/classify-error';

const POLL_MS = 100;
/** A page that has not changed for this many polls is taken to be complete. */
const QUIET_POLLS = 4;

async function run<T>(frame: CoreFrame, script: (...args: never[]) => string, ...args: unknown[]): Promise<T> {
  const [json] = await frame.realm('engine').call(`() => [(${script.toString()})(...${toSource(args, [])})]`);
  return JSON.parse(json) as T;
}

export class Surveyors {
  private readonly begun = new Set<CoreFrame>();

  constructor(
    readonly page: CorePage,
    private readonly form: FinderForm,
  ) {}

  /** Waits until the document has stopped changing. Returns false if it has not by `deadline`. */
  async settle(frame: CoreFrame, deadline: number): Promise<boolean> {
    let [last, quiet] = ['', 0];
    while (quiet < QUIET_POLLS && Date.now() < deadline) {
      const now = await run<string>(frame, progress).catch((error: unknown) => {
        if (classify(error) !== 'changed') throw error;
        return log.api.dropped('the next poll finds the new document')(error) ?? '';
      });
      [last, quiet] = [now, now && now === last ? quiet + 1 : 0];
      await delay(POLL_MS);
    }
    return quiet >= QUIET_POLLS;
  }

  async ask<Question extends keyof SurveyQuestions>(
    frame: CoreFrame,
    question: Question,
    argument: Parameters<SurveyQuestions[Question]>[0],
  ): Promise<ReturnType<SurveyQuestions[Question]>> {
    const { connection, context } = this.page;
    const dialect = { browser: connection.traits.engine, testIdAttribute: testIdAttributeOf(context) };
    if (!this.begun.has(frame)) await run(frame, beginSurveyor, { dialect, form: this.form });
    this.begun.add(frame);
    const { answer } = await run<{ answer?: ReturnType<SurveyQuestions[Question]> }>(
      frame,
      askSurveyor,
      question,
      argument,
    );
    if (answer !== undefined) return answer;
    throw new DrivewrightError('The page loaded again while it was being read, so no file was written. Try again.');
  }

  /** The document in which these steps end, and the steps that are left there. Nothing if a frame on the way is missing. */
  async placeOf(steps: Step[]): Promise<{ frame: CoreFrame; steps: Step[] } | undefined> {
    try {
      const route = await enterFrames(this.page, steps);
      return route instanceof NotYet ? undefined : route.place;
    } catch (error) {
      if (!(error instanceof LocatorError)) throw error;
      return log.api.dropped('a locator that names no single frame matches nothing')(error);
    }
  }
}
