// The runner, started on the user's config and kept waiting while a command works. Only the runner can load a config,
// start its `webServer` and run its set-up projects. held-config.ts is the other side.
import { realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { makeTempFolder, requireRunnerCache } from '../../base/folders';
import { platform } from '../../base/platform';
import { removeAfterExit } from '../../base/remove-after-exit';
import { DrivewrightError, FileError } from '../../errors';
import { runChild, type ChildRun } from '../child-run/run-child';
import { packageFolderOf } from './config-file';
import { HELD_PROJECT, HELD_SPEC } from './held-config';
import { Mailbox, type LoadedConfig, type Plan, type Use } from './mailbox';

const quote = (text: string): string => JSON.stringify(text);

/** As the runner decides it: by the extension, or else by the nearest package.json. */
function isModule(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
  const folder = packageFolderOf(dirname(file));
  return !!folder && (require(join(folder, 'package.json')) as { type?: string }).type === 'module';
}

function failuresOf({ errors, results }: ChildRun): string {
  const failed = results.filter(({ status, expectedStatus }) => status !== expectedStatus && status !== 'skipped');
  return [...errors, ...failed.map(({ test, errors }) => `${test.title}\n${errors.join('\n')}`)].join('\n\n').trim();
}

export class HeldRunner {
  private readonly mailbox = new Mailbox(realpathSync(makeTempFolder('drivewright-')));
  private readonly stopWatching = removeAfterExit(this.mailbox.folder);
  /** Gives what went wrong, which may be nothing. */
  private ended: Promise<string> = Promise.resolve('');
  private hasEnded = false;
  private closing?: Promise<void>;

  /** `signal` stops the runner only until `prepare` has returned. After that, `close` lets it tear down in order. */
  constructor(
    private readonly file: string,
    private readonly signal?: AbortSignal,
  ) {}

  async load(): Promise<LoadedConfig> {
    requireRunnerCache();
    const controller = new AbortController();
    this.signal?.throwIfAborted();
    this.signal?.addEventListener('abort', () => this.mailbox.has('ready') || controller.abort(this.signal?.reason));
    const args = [`--config=${this.writeConfig()}`, `--project=${HELD_PROJECT}`];
    this.ended = runChild({ args, scratch: this.mailbox.folder, signal: controller.signal, isDetached: true })
      .then(failuresOf, (error: Error) => error.message.replace(/^The test runner stopped.*\n\n/, ''))
      .finally(() => (this.hasEnded = true));
    const config = await this.mailbox.receive('config', () => this.hasEnded);
    this.signal?.throwIfAborted();
    if (config) return config;
    throw new FileError(
      `Cannot load ${relative('.', this.file)}. Correct it, or add --no-config.\n\n${await this.ended}`,
    );
  }

  /** Carries out the plan, and gives the project's options with the values of those that are `computed`. */
  async prepare(plan: Plan, computed: string[]): Promise<Use> {
    const names = `{ ${['baseURL', ...computed.filter((name) => name !== 'baseURL')].join(', ')} }`;
    const spec = `const { test } = require(${quote(require.resolve('../../../fixtures'))});
const { hold } = require(${quote(require.resolve('./held-config'))});
test('waits for the command', (${names}, info) => hold(__dirname, info, ${names}));\n`;
    writeFileSync(join(this.mailbox.folder, HELD_SPEC), spec);
    this.mailbox.post('plan', plan);
    const use = await this.mailbox.receive('ready', () => this.hasEnded);
    this.signal?.throwIfAborted();
    if (use) return use;
    const advice = plan.runsSetup ? '--signed-out to do without the set-up' : '--no-config to do without it';
    throw new DrivewrightError(
      `The project could not be prepared as ${relative('.', this.file)} asks. Correct that, or add ${advice}.\n\n${await this.ended}`,
    );
  }

  /** Lets the runner tear down and end. */
  close(): Promise<void> {
    return (this.closing ??= this.end());
  }

  private async end(): Promise<void> {
    const wasReady = this.mailbox.has('ready');
    if (this.mailbox.has('plan')) this.mailbox.post('done', true);
    else this.mailbox.post('plan', null);
    const failures = await this.ended;
    if (wasReady && failures) console.error(`The project's teardown failed.\n\n${failures}`);
    platform.removeFolder(this.mailbox.folder);
    this.stopWatching();
  }

  /** It is the same kind of module as the user's config, so that the runner loads that as it always does. */
  private writeConfig(): string {
    const [helper, { folder }] = [require.resolve('./held-config'), this.mailbox];
    const rest = `${quote(this.file)}, ${quote(folder)}`;
    const asUrl = (path: string): string => quote(pathToFileURL(path).href);
    const [name, text] = isModule(this.file)
      ? [
          'held.config.mjs',
          `import { heldConfig } from ${asUrl(helper)};\nexport default heldConfig(() => import(${asUrl(this.file)}), ${rest});`,
        ]
      : [
          'held.config.cjs',
          `exports.default = require(${quote(helper)}).heldConfig(() => require(${quote(this.file)}), ${rest});`,
        ];
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  }
}

/** Only reads the config. */
export async function readConfig(file: string): Promise<LoadedConfig> {
  const runner = new HeldRunner(file);
  try {
    return await runner.load();
  } finally {
    await runner.close();
  }
}
