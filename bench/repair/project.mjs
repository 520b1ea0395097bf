// A suite as a user's project in a temporary folder, with Drivewright and its peers linked into it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const repository = fileURLToPath(new URL('../..', import.meta.url));
const PEERS = ['@playwright/test', 'selenium-webdriver', 'allure-playwright', 'allure-js-commons'];

function* testsIn(suite) {
  for (const { title, ok, tests } of suite.specs ?? []) yield { title, ok, error: tests[0].results[0]?.error?.message };
  for (const inner of suite.suites ?? []) yield* testsIn(inner);
}

export class Project {
  folder = mkdtempSync(join(tmpdir(), 'drivewright-bench-repair-'));

  constructor({ application, browser, use, waitMs }) {
    const config = {
      testDir: 'tests',
      workers: 1,
      timeout: 30 * waitMs,
      expect: { timeout: waitMs },
      reporter: [['json', { outputFile: 'run.json' }], ['allure-playwright'], ['drivewright/reporter']],
      use: {
        baseURL: application.url,
        storageState: application.storageState,
        actionTimeout: waitMs,
        navigationTimeout: 30_000,
      },
      projects: [{ name: browser, use }],
    };
    this.write({
      'package.json': '{ "private": true }\n',
      'playwright.config.ts': `import { defineConfig } from 'drivewright';

process.env.BENCH_WAIT_MS = '${waitMs}';

export default defineConfig(${JSON.stringify(config, null, 2)});
`,
    });
    copyFileSync(new URL('fixtures.ts', import.meta.url), join(this.folder, 'fixtures.ts'));
    mkdirSync(join(this.folder, 'node_modules/@playwright'), { recursive: true });
    const link = (name, target) => symlinkSync(target, join(this.folder, 'node_modules', name), 'junction');
    link('drivewright', repository);
    for (const name of PEERS) link(name, join(repository, 'node_modules', name));
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, file)), { recursive: true });
      writeFileSync(join(this.folder, file), content);
    }
  }

  read(names) {
    return Object.fromEntries(names.map((file) => [file, readFileSync(join(this.folder, file), 'utf8')]));
  }

  async #run(script, args) {
    const child = spawn(process.execPath, [join(repository, script), ...args], { cwd: this.folder });
    const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { stdout, stderr };
  }

  /** Runs the tests with these titles, or all, and resolves to the `title`, `ok` and `error` of each. */
  async test(titles) {
    if (titles?.length === 0) return [];
    const filter = titles ? [`--grep= (${titles.join('|')})$`] : [];
    rmSync(join(this.folder, 'run.json'), { force: true });
    await this.#run('node_modules/@playwright/test/cli.js', ['test', ...filter]);
    const report = JSON.parse(this.read(['run.json'])['run.json']);
    if (report.errors.length) throw new Error(report.errors[0].message);
    return [...testsIn(report)];
  }

  async repair() {
    const { stdout, stderr } = await this.#run('dist/src/cli/main.js', ['repair', '--write', '--json']);
    if (!stdout) throw new Error(`drivewright repair printed no result.\n${stderr}`);
    return JSON.parse(stdout);
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
