// A suite as a user's project, with its application. The folder is kept, so that a later phase can run its replays.
import { exec } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startApplication } from '../apps/start.mjs';
import { startSite } from './site.mjs';

const repository = fileURLToPath(new URL('../..', import.meta.url));
const LINKS = {
  drivewright: '.',
  '.bin/drivewright': 'dist/src/cli/main.js',
  '@playwright/test': 'node_modules/@playwright/test',
  'selenium-webdriver': 'node_modules/selenium-webdriver',
};
/** The tests pass in this time zone and locale, whatever the machine's are. No config fixes them. */
const MACHINE = { TZ: 'UTC', LANG: 'en_US.UTF-8', LANGUAGE: 'en_US' };
/** Django's old release has the stock admin, and Swagger UI's loads faster. */
const RELEASES = { 'django-admin': 'old', 'swagger-ui': 'old' };
/** Flask compiles a template when it is first asked for, which would outlast a test's sleep. */
const WARM_UP = { 'flask-admin': ['/admin/author/', '/admin/author/new/?modal=True', '/admin/book/edit/?id=1'] };

async function start({ half, application }, port) {
  if (application === 'site') return startSite((await import(`./${half}/routes.mjs`)).routes, port);
  const started = await startApplication(application, { release: RELEASES[application], port });
  for (const path of WARM_UP[application] ?? []) await (await fetch(started.url + path)).text();
  return started;
}

function runsIn({ specs = [], suites = [] }) {
  const own = specs.flatMap(({ title, tests }) =>
    tests.flatMap(({ results }) => results).map((result) => ({ title, ...result })),
  );
  return [...own, ...suites.flatMap(runsIn)];
}

export class Project {
  static async open(suite, folder, { port, browser, use, waitMs }) {
    const application = await start(suite, port);
    // Real applications load far more than the small pages do.
    const timeout = suite.application === 'site' ? waitMs : 3 * waitMs;
    const config = {
      testDir: suite.half,
      workers: 1,
      expect: { timeout },
      reporter: [['line'], ['json', { outputFile: 'run.json' }]],
      use: { baseURL: application.url, storageState: application.storageState, actionTimeout: timeout },
      projects: [{ name: browser, use }],
    };
    const files = {
      ...suite.files,
      'package.json': '{ "private": true }\n',
      'fixtures.ts': readFileSync(new URL('fixtures.ts', import.meta.url)),
      'playwright.config.ts': `import { defineConfig } from 'drivewright';\n\nexport default defineConfig(${JSON.stringify(config)});\n`,
    };
    const place = (file) => (mkdirSync(dirname(join(folder, file)), { recursive: true }), join(folder, file));
    for (const [file, content] of Object.entries(files)) writeFileSync(place(file), content);
    rmSync(join(folder, 'node_modules'), { recursive: true, force: true });
    for (const [name, to] of Object.entries(LINKS)) symlinkSync(join(repository, to), place(`node_modules/${name}`));
    return new Project(folder, application, { BENCH_URL: application.url, BENCH_WAIT_MS: timeout });
  }

  constructor(folder, application, env) {
    this.folder = folder;
    this.close = application.stop;
    this.env = { ...process.env, ...MACHINE, ...env };
  }

  /** Runs a shell command. The tests that it ran are in `runs`, if its reporter wrote run.json. */
  async run(command, env) {
    const report = join(this.folder, 'run.json');
    rmSync(report, { force: true });
    const began = Date.now();
    const output = await new Promise((resolve) => {
      const options = { cwd: this.folder, env: { ...this.env, ...env }, maxBuffer: Infinity };
      exec(command, options, (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }));
    });
    const runs = (existsSync(report) ? runsIn(JSON.parse(readFileSync(report, 'utf8'))) : [])
      .filter(({ status }) => status !== 'skipped' && status !== 'interrupted')
      .map(({ title, status, error, startTime }) => ({
        title,
        hasFailed: status !== 'passed',
        error: error?.message,
        atSecond: (Date.parse(startTime) - began) / 1000,
      }));
    return { ...output, runs, seconds: (Date.now() - began) / 1000 };
  }

  async runPlainly(times) {
    const result = await this.run(`node node_modules/@playwright/test/cli.js test --repeat-each=${times}`);
    if (!result.runs.length) throw new Error(`No test ran.\n${result.stdout}${result.stderr}`);
    return result;
  }
}
