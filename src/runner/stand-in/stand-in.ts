// Makes every import of Playwright Test in this process give Drivewright. The entry is replaced in Node's module cache,
// which serves CommonJS, ES modules and installed packages alike, and leaves the suite's own `paths` alone.
import Module, { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { log } from '../../base/log';
import { UnsupportedError } from '../../errors';

type Exports = Record<string, Record<string, unknown> | undefined>;

const BROWSER_TYPES = ['chromium', 'firefox', 'webkit'];
const WAYS_TO_A_BROWSER = ['launch', 'launchPersistentContext', 'launchServer', 'connect', 'connectOverCDP'];

function findInProject(name: string): string | undefined {
  try {
    return createRequire(resolve('package.json')).resolve(name);
  } catch (error) {
    return log.launch.dropped(`a project need not have ${name}`)(error);
  }
}

/** The project's own runner, or else the one that was installed with Drivewright. */
export const runnerCommand = findInProject('@playwright/test/cli') ?? require.resolve('@playwright/test/cli');

/** Every entry point of Playwright Test. The project, the runner and Drivewright may each resolve another copy. */
function testEntries(): Set<string> {
  const scoped = [createRequire(runnerCommand).resolve('@playwright/test'), require.resolve('@playwright/test')];
  const inner = scoped.map((entry) => createRequire(entry).resolve('playwright/test'));
  return new Set([...scoped, ...inner, findInProject('playwright/test') ?? []].flat());
}

function provide(entries: Set<string>, exports: unknown): void {
  for (const filename of entries)
    require.cache[filename] = Object.assign(new Module(filename), { filename, exports, loaded: true });
}

/** Redirects `chromium.launch()` and the like, which the `playwright` package and fixture also expose. */
function redirectBrowserTypes(library: Exports, ours: Exports): void {
  for (const name of BROWSER_TYPES) {
    const [theirs = {}, own] = [library[name], ours[name]];
    for (const way of WAYS_TO_A_BROWSER) {
      const method = own?.[way];
      const refuse = (): Promise<never> =>
        Promise.reject(new UnsupportedError(`\`${name}.${way}()\``, "It would drive Playwright's own browser."));
      theirs[way] = typeof method === 'function' ? method.bind(own) : refuse;
    }
  }
}

export function standInForPlaywright(): void {
  const entries = testEntries();
  const playwright = createRequire(runnerCommand)('@playwright/test') as Exports;
  // Drivewright has to extend the `test` of the runner that is running.
  provide(entries, playwright);
  const ours = require('../../../fixtures') as Exports;

  const libraries = ['playwright', 'playwright-core'].flatMap((name) => findInProject(name) ?? []);
  for (const library of [playwright, ...libraries.map((path) => require(path) as Exports)])
    redirectBrowserTypes(library, ours);
  for (const name of ['selectors', '_baseTest']) ours[name] ??= playwright[name];
  provide(entries, ours);
}
