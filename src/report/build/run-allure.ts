// A process of its own, because Allure may end the process that it runs in, and the reporter's must go on.
import { redirectAllurercImports } from './allurerc-imports';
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
  const { default: AwesomePlugin } = await import('@allurereport/plugin-awesome');
  redirectAllurercImports();
  const own = await readRawConfig();
  const ownRules = (Array.isArray(own.categories) ? own.categories : own.categories && own.categories.rules) || [];
  const options = {
    groupBy: ['parentSuite', 'suite', 'subSuite'],
    ...(own.plugins?.awesome?.options as object | undefined),
    singleFile,
  };
  const config = await resolveConfig(
    {
      name: 'Test report',
      hideLabels: NOISE,
      ...own,
      ...places,
      appendHistory: true,
      categories: [...ownRules, ...categories],
    },
    { plugins: {} },
  );
  const plugins = [{ id: 'awesome', enabled: true, options, plugin: new AwesomePlugin(options) }];
  const report = new AllureReport({ ...config, plugins });
  await report.start();
  for (const folder of results) await report.readDirectory(folder);
  await report.done();
}

generate(JSON.parse(process.argv[2] ?? '') as AllureJob).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
