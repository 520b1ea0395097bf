// Remembers what locators match in tests that pass, explains those that break, and takes part in the trials of `repair`.
import type { TestInfo } from '@playwright/test';
import { dirname } from 'node:path';
import { log } from '../../base/log';
import { layOut } from '../../core/calls/explain';
import { linesOf } from '../../memory/break-lines';
import { RunOutbox } from '../../memory/run-inbox';
import { TestLocators } from '../../memory/test-locators';
import { answerTrial, readTrialRequest, TRIAL_VARIABLE } from '../../memory/trial';
import type { Break } from '../../memory/types';
import { WorkerMemory } from '../../memory/worker-memory';
import { attachText } from '../../report/evidence/attach';
import { hasFailed } from '../../report/evidence/test-evidence';
import { redactBreak } from '../../memory/privacy';
import type { Feature } from '../worker';

function describe(broken: Break): string[] {
  const lines = linesOf(broken);
  const outcome = broken.problem === 'none' ? 'matched nothing' : 'matched several elements';
  return lines ? [layOut(`${broken.locator} ${outcome}`, lines)] : [];
}

/** The error is about a value, such as a count of 0, and does not know which locator gave it. */
function addToError({ errors: [error] }: TestInfo, breaks: Break[]): void {
  if (!error?.message || !breaks.length) return;
  const message = [error.message.trimEnd(), ...breaks.flatMap(describe)].join('\n\n');
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
}

export const locatorMemory: Feature = (worker, { config }) => {
  const trial = process.env[TRIAL_VARIABLE];
  const outbox = trial ? undefined : RunOutbox.open();
  const request = trial ? readTrialRequest(trial) : undefined;
  const historyDir = (request ?? outbox?.address)?.historyDir;
  if (!historyDir) return undefined;
  const root = config.configFile ? dirname(config.configFile) : config.rootDir;
  const memory = (worker.locatorObserver = new WorkerMemory({
    root,
    historyDir,
    isTrial: !!trial,
    known: request?.known,
  }));

  return async (test) => {
    const { info } = test;
    const ref = {
      file: memory.sites.relative(info.file),
      line: info.line,
      titles: info.titlePath.slice(1),
      project: info.project.name,
    };
    const locators = (memory.test = new TestLocators(memory, ref, (ms) =>
      info.setTimeout(info.timeout && info.timeout + ms),
    ));
    test.observe('secrets', locators.instrument);
    // What is added after the lease still has the test's pages.
    await test.lease();
    test.onEnd(async () => {
      const failed = hasFailed(info);
      if (failed && info.status !== 'interrupted') addToError(info, await locators.explainEmptyHanded());
      memory.test = undefined;
      const breaks = (failed || trial ? [...locators.breaks.values()] : []).map((broken) =>
        redactBreak(worker.isStandIn ? { ...broken, standIn: true } : broken),
      );
      if (failed) attachText(info, 'broken locators', breaks.flatMap(describe).join('\n\n'));
      if (trial) return answerTrial(trial, { test: ref, status: info.status ?? 'passed', breaks });
      try {
        const passed = info.status === 'passed' && !failed ? locators.remembered() : undefined;
        outbox?.send({ id: info.testId, retry: info.retry, breaks }, passed?.locators.length ? passed : undefined);
      } catch (error) {
        log.api.dropped('no fault of the memory may fail a test')(error);
      }
    });
  };
};
