// Runs Allure in a separate process, because Allure may call `process.exit` and the reporter has to continue.
import { readFileSync, writeFileSync } from 'node:fs';
import { decodeText } from '../../base/decode-text';
import { basename } from 'node:path';
import type { AllureResult } from '../results/result-files';
import { summaryMarkdown } from '../summary/markdown';
import { adaptResult } from './adapt-result';
import { awesomeOptions, reportConfig } from './allure-config';
import { AllureHistory } from './allure-history';
import type { AllureJob } from './allure-job';
import { redirectAllurercImports } from './allurerc-imports';
import { applyQualityGate } from './quality-gate';

const readResult = (path: string): AllureResult => JSON.parse(decodeText(path, readFileSync(path))) as AllureResult;

async function generate(job: AllureJob): Promise<void> {
  const { AllureReport, md5, readRawConfig, resolveConfig } = await import('@allurereport/core');
  const { stringifyHistoryParams } = await import('@allurereport/core-api');
  const { default: AwesomePlugin } = await import('@allurereport/plugin-awesome');
  const { BufferResultFile } = await import('@allurereport/reader-api');
  redirectAllurercImports();
  const own = await readRawConfig();
  const config = await resolveConfig(reportConfig(own, job), { plugins: {} });
  const options = awesomeOptions(own, job);
  const plugins = [{ id: 'awesome', enabled: true, options, plugin: new AwesomePlugin(options) }];
  const report = new AllureReport({ ...config, plugins });

  const history = new AllureHistory(job, (parameters) => md5(stringifyHistoryParams(parameters)));
  await history.prepare();
  await report.start();
  for (const attempt of job.attempts) {
    const content = JSON.stringify(adaptResult(readResult(attempt.path), attempt, history.isFurtherSystem(attempt)));
    await report.readResult(new BufferResultFile(Buffer.from(content), basename(attempt.path)));
  }
  for (const path of job.otherFiles) await report.readFile(path);

  const gate = await applyQualityGate(report);
  writeFileSync(job.gatePath, JSON.stringify({ gate }));
  const summary = Buffer.from(summaryMarkdown({ ...job.matrix, gate }));
  report.realtimeDispatcher.sendGlobalAttachment(new BufferResultFile(summary, 'summary.md'), 'Tests by browser');
  for (const { name, gap } of job.matrix.columns) {
    if (gap && !gap.isChosen)
      report.realtimeDispatcher.sendGlobalError({ message: `Results are missing for ${name}: ${gap.reason}.` });
  }
  await report.done();
  await history.finish();
}

generate(JSON.parse(readFileSync(process.argv[2] ?? '', 'utf8')) as AllureJob).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
