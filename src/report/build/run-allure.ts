// A process of its own, because Allure may end the process that it runs in, and the reporter's must go on.
import { categories } from './categories';

export interface AllureJob {
  results: string[];
  output: string;
  historyPath: string;
  historyLimit: number;
  singleFile: boolean;
}

/** Labels that repeat the test's path or say nothing about it, and push its steps off the screen. */
const NOISE = ['language', 'framework', 'package', 'titlePath', 'host', 'thread', 'parentSuite', 'suite', 'subSuite'];

async function generate({ results, singleFile, ...places }: AllureJob): Promise<void> {
  const { AllureReport, readRawConfig, resolveConfig } = await import('@allurereport/core');
  const own = await readRawConfig();
  const ownRules = (Array.isArray(own.categories) ? own.categories : own.categories && own.categories.rules) || [];
  const options = {
    groupBy: ['parentSuite', 'suite', 'subSuite'],
    ...(own.plugins?.awesome?.options as object | undefined),
    singleFile,
  };
  const config = await resolveConfig({
    name: 'Test report',
    hideLabels: NOISE,
    ...own,
    ...places,
    appendHistory: true,
    categories: [...ownRules, ...categories],
    plugins: { awesome: { options } },
  });
  const report = new AllureReport({ ...config, plugins: config.plugins?.filter(({ id }) => id === 'awesome') });
  await report.start();
  for (const folder of results) await report.readDirectory(folder);
  await report.done();
}

// An `allurerc` may import `allure`, which then runs its command line on our arguments. It gets a harmless one.
const [job = ''] = process.argv.splice(2, 1, '--version');

generate(JSON.parse(job) as AllureJob).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
