import { defineConfig as playwrightConfig, type PlaywrightTestConfig } from '@playwright/test';
import { join } from 'node:path';
import { withMatcherDefaults } from '../../expect/configured';
import type { TestOptions, WorkerOptions } from '../options';

type Project = NonNullable<PlaywrightTestConfig['projects']>[number];

/** Playwright's config, whose `use` also offers our options. */
export interface Config<Test = object, Worker = object> extends Omit<PlaywrightTestConfig, 'use' | 'projects'> {
  /** The options of every project. */
  use?: Partial<TestOptions & WorkerOptions & Test & Worker>;
  /** Usually one for each browser. */
  projects?: (Omit<Project, 'use'> & Pick<Config<Test, Worker>, 'use'>)[];
}

/** Playwright's `defineConfig`, with Drivewright's options. It checks once, before the run, that the browsers are there. */
export function defineConfig<Test = object, Worker = object>(
  config: Config<NoInfer<Test>, NoInfer<Worker>>,
  ...overrides: Config<NoInfer<Test>, NoInfer<Worker>>[]
): Config<Test, Worker> {
  const merged = playwrightConfig(config as PlaywrightTestConfig, ...(overrides as PlaywrightTestConfig[])) as Config<
    Test,
    Worker
  >;
  const [check, keep] = ['check-browsers.js', 'keep-browsers.js'].map((file) => join(__dirname, file));
  return {
    ...withMatcherDefaults(merged),
    ...(merged.projects && { projects: merged.projects.map((project) => withMatcherDefaults(project)) }),
    globalSetup: [...new Set([check, merged.globalSetup ?? [], keep].flat() as string[])],
    // A linked copy of the package lies outside node_modules, where the runner would compile it again in each worker.
    build: {
      ...merged.build,
      external: [...(merged.build?.external ?? []), `${join(__dirname, '../../..').replaceAll('\\', '/')}/**`],
    },
  };
}
