// Writes a small project, as a user would have it, and runs real commands in it.
import { test as base } from '@playwright/test';
import { spawn, type ChildProcess } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { addLightChrome, pathWith } from './cheaper-browsers';
import { startSite, type Site } from './site';

export const repoRoot = resolve(__dirname, '../../..');

const linked = ['@playwright', '@types', 'selenium-webdriver', 'allure-playwright', 'allure-js-commons'];

/** Most of these processes end before collecting garbage or optimising code would pay. That is a fifth of their cost. */
const shortLived = ['--min-semi-space-size=32', '--initial-old-space-size=300', '--no-opt'];

type Env = Record<string, string | undefined>;

export class Project {
  readonly dir = mkdtempSync(join(tmpdir(), 'project-'));
  runner = require.resolve('@playwright/test/cli');
  nodeArgs = shortLived;
  private readonly env: Env = { SE_OFFLINE: 'true' };
  private readonly children: ChildProcess[] = [];

  constructor() {
    mkdirSync(this.path('node_modules'));
    symlinkSync(repoRoot, this.path('node_modules/drivewright'));
    this.install(...linked);
    this.write({ 'package.json': '{ "private": true }' });
  }

  /** Adds packages from this repository's `node_modules`. */
  install(...names: string[]) {
    for (const name of names) symlinkSync(join(repoRoot, 'node_modules', name), this.path(`node_modules/${name}`));
  }

  /** From now on, the Chrome that a command finds is the headless shell, where that is installed. */
  useLightChrome() {
    const folder = this.path('node_modules/.browsers');
    addLightChrome(folder);
    this.env.PATH = pathWith(folder);
  }

  path(file: string) {
    return join(this.dir, file);
  }

  write(files: Record<string, string | Buffer>) {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      writeFileSync(this.path(file), content);
    }
  }

  read(file: string) {
    return readFileSync(this.path(file), 'utf8');
  }

  /** Writes playwright.config.ts: one worker, the list and Allure reporters, and `config` over them. */
  configure(config: Record<string, unknown> = {}) {
    const defaults = { workers: 1, reporter: [['list'], ['allure-playwright']], build: { external: ['**/dist/**'] } };
    this.write({ 'playwright.config.ts': `export default ${JSON.stringify({ ...defaults, ...config })};` });
  }

  /**
   * Starts Node with `args`. The outer run's variables are left out, so the child is a run of its own. It downloads
   * nothing, so it is spared the machine's extra certificates, which each Node process would parse as it starts.
   */
  start(args: string[], env: Env = {}) {
    const inherited = Object.entries(process.env).filter(
      ([name]) =>
        !/^(PW_|PWTEST_|TEST_(WORKER|PARALLEL)_INDEX|DRIVEWRIGHT_|FORCE_COLOR|GITHUB_(STEP_SUMMARY|SHA)|CI$|NODE_EXTRA_CA_CERTS$)/.test(
          name,
        ),
    );
    const child = spawn(process.execPath, [...this.nodeArgs, ...args], {
      cwd: this.dir,
      env: { ...Object.fromEntries(inherited), ...this.env, ...env },
    });
    this.children.push(child);
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
    const soFar = () => stripVTControlCharacters(output);
    const done = new Promise<{ exitCode: number | null; output: string }>((resolve) =>
      child.on('close', (exitCode) => resolve({ exitCode, output: soFar() })),
    );
    return { child, done, output: soFar };
  }

  startTests(args: string[] = [], env: Env = {}) {
    return this.start([this.runner, 'test', ...args], env);
  }

  /** `npx playwright test …` */
  runTests(args: string[] = [], env: Env = {}) {
    return this.startTests(args, env).done;
  }

  startCommand(args: string[], env: Env = {}) {
    return this.start([join(repoRoot, 'dist/src/cli/main.js'), ...args], env);
  }

  /** `npx drivewright …` */
  runCommand(args: string[], env: Env = {}) {
    return this.startCommand(args, env).done;
  }

  /** The raw Allure results, oldest first. */
  allureResults(folder = 'allure-results') {
    if (!existsSync(this.path(folder))) return [];
    return readdirSync(this.path(folder))
      .filter((file) => file.endsWith('-result.json'))
      .map((file) => JSON.parse(this.read(join(folder, file))))
      .sort((a, b) => a.start - b.start);
  }

  remove() {
    for (const child of this.children) child.kill('SIGKILL');
    rmSync(this.dir, { recursive: true, force: true, maxRetries: 3 });
  }
}

export const test = base.extend<{ project: Project; site: Site }>({
  project: async ({}, use) => {
    const project = new Project();
    await use(project);
    project.remove();
  },
  site: async ({}, use) => {
    const site = await startSite();
    await use(site);
    await site.close();
  },
});

export { expect } from '@playwright/test';
