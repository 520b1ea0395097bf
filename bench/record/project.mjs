// A user's project before its first recording: a config, and fixtures that have no page object yet.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { findProgram } from '../../dist/src/launch/find-program.js';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

const hasShell = findProgram(['chromium-headless-shell', 'chrome-headless-shell']);
const projects = [
  { name: 'chrome', use: { browserName: 'chromium' } },
  // The replays use this one, which is much quicker.
  { name: 'shell', use: { browserName: 'chromium', channel: hasShell && 'chromium-headless-shell' } },
  { name: 'firefox', use: { browserName: 'firefox' } },
];

const FIXTURES = `import { withPages } from 'drivewright';
import { test as base } from './seeded.js';

export const test = withPages(base, {});
export { expect } from 'drivewright';
`;

export class Project {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'drivewright-bench-record-')));

  constructor({ url: baseURL, storageState }) {
    for (const name of ['fixtures', 'pages', 'tests', 'node_modules']) mkdirSync(this.path(name), { recursive: true });
    symlinkSync(repository, this.path('node_modules/drivewright'), 'junction');
    for (const name of ['@playwright', '@types', 'selenium-webdriver'])
      symlinkSync(join(repository, 'node_modules', name), this.path(`node_modules/${name}`), 'junction');
    const config = { testDir: 'tests', workers: 1, use: { baseURL, storageState, actionTimeout: 5000 }, projects };
    const files = {
      'package.json': '{ "private": true }\n',
      'playwright.config.ts': `import { defineConfig } from 'drivewright';\n\nexport default defineConfig(${JSON.stringify(config)});\n`,
      'fixtures/index.ts': FIXTURES,
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(this.path(name), content);
    copyFileSync(new URL('seeded.ts', import.meta.url), this.path('fixtures/seeded.ts'));
    copyFileSync(join(repository, 'templates/tsconfig.json'), this.path('tsconfig.json'));
  }

  path(name) {
    return join(this.folder, name);
  }

  /** The text of each of the project's own files, by its path. */
  files(folder = this.folder) {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(
      ({ name }) => !/^(node_modules|test-results)$/.test(name),
    );
    return Object.fromEntries(
      entries.flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return Object.entries(this.files(path));
        return [[relative(this.folder, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]];
      }),
    );
  }

  /** Keeps the project's own files there, to be read, and removes the rest. */
  moveTo(folder) {
    rmSync(folder, { recursive: true, force: true });
    cpSync(this.folder, folder, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** `script` is a path in the repository. */
  async run(script, args, env = {}) {
    const options = { cwd: this.folder, env: { ...process.env, ...env } };
    const child = spawn(process.execPath, [join(repository, script), ...args], options);
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { stdout, output: stdout + stderr, code };
  }
}
