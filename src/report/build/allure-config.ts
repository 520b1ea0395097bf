// Our settings for Allure. The project's `allurerc` overrides most of them.
import type { Config } from '@allurereport/plugin-api' with { 'resolution-mode': 'import' };
import { BROWSER_LABEL, ENVIRONMENT_LABEL } from './adapt-result';
import type { AllureJob } from './allure-job';
import { categories } from './categories';

/** Labels to hide. Allure cannot group by a hidden label, so the suite labels must not be listed here. */
export const NOISE = ['language', 'framework', 'package', 'titlePath', 'host', 'thread'];

const hasOwnEnvironments = (own: Config): boolean => !!(own.environments ?? own.environment ?? own.allowedEnvironments);

function environmentsOf({ environments }: AllureJob): Config['environments'] {
  return Object.fromEntries(
    environments.map(({ id, name }) => [
      id,
      { name, matcher: ({ labels }) => labels.some((label) => label.name === ENVIRONMENT_LABEL && label.value === id) },
    ]),
  );
}

export function reportConfig(own: Config, job: AllureJob): Config {
  const { output, historyPath, historyLimit } = job;
  const ownRules = (Array.isArray(own.categories) ? own.categories : own.categories && own.categories.rules) || [];
  return {
    name: 'Test report',
    hideLabels: NOISE,
    ...(!hasOwnEnvironments(own) && { environments: environmentsOf(job) }),
    ...own,
    output,
    historyPath,
    historyLimit,
    appendHistory: true,
    categories: [...ownRules, ...categories],
  };
}

export function awesomeOptions(own: Config, { singleFile }: AllureJob): object {
  return {
    groupBy: [BROWSER_LABEL, 'suite', 'subSuite'],
    defaultSortBy: 'status,asc',
    ...(own.plugins?.awesome?.options as object | undefined),
    singleFile,
  };
}
