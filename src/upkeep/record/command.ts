// `drivewright record`: records in a browser until the tester has finished, writes the files, and replays the test.
import { accessSync, constants, existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { isInside } from '../../base/is-inside';
import { log } from '../../base/log';
import { redact, rememberSecret } from '../../base/secrets';
import { DrivewrightError } from '../../errors';
import { UsageError } from '../child-run/arguments';
import { Interrupted } from '../child-run/scratch';
import { wordsIn } from '../pages/names';
import { PageObjects } from '../pages/page-objects';
import { openProject, type OpenProject } from '../project/open-project';
import { hasDisplay, type ProjectOptions } from '../project/options';
import { Catalogue } from './catalogue';
import { fitWindow } from './fit-window';
import { Recording } from './recording';
import { replay, type Replay } from './replay';
import { save, type Saved } from './save';

export interface RecordOptions extends ProjectOptions {
  output: string;
  title?: string;
  replay?: boolean;
  /** For a program that stands in for the tester. */
  headless?: boolean;
}

export interface Outcome {
  /** Those that were created or changed. */
  files: string[];
  notRecorded: string[];
  /** The names of the environment variables that stand for passwords. */
  variables: string[];
  replay?: Replay;
}

/** Stands in for the tester. The recording ends when it returns. */
export type Tester = (recording: Recording) => Promise<unknown>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Returns its real path. It is checked first, so that no recording is made in vain. */
function checkOutput(given: string): string {
  const path = resolve(given);
  if (!/\.[cm]?[jt]s$/.test(path)) throw new UsageError(`--output needs a test's file, such as tests/sign-in.spec.ts.`);
  if (lstatSync(path, { throwIfNoEntry: false }))
    throw new UsageError(`${given} exists already. Choose another name, or delete it first.`);
  let folder = dirname(path);
  while (!existsSync(folder)) folder = dirname(folder);
  accessSync(folder, constants.W_OK);
  return join(realpathSync(folder), relative(folder, path));
}

function checkPlace(output: string, { testDir }: OpenProject['project']): void {
  const folder = testDir && existsSync(testDir) ? realpathSync(testDir) : testDir;
  if (folder && !isInside(folder, output))
    throw new UsageError(
      `The runner looks for tests in ${relative('.', folder) || '.'}, so --output has to be in there.`,
    );
  if (!/\.(spec|test)\.\w+$/.test(output))
    console.error(`${basename(output)} has no .spec in its name, so it runs only if the config's testMatch takes it.`);
}

async function visit(opened: OpenProject, url: string): Promise<void> {
  const { elsewhere } = await opened.visit(url);
  if (elsewhere) console.error(elsewhere);
}

/** Until the browser is open, a signal ends the command. From then on it ends only the recording. */
async function recordAndSave(
  url: string | undefined,
  output: string,
  options: RecordOptions,
  tester?: Tester,
): Promise<{ saved?: Saved; project: OpenProject['project'] }> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new Interrupted('Interrupted. No file was changed.'));
  const interrupted = new Promise((resolve) => controller.signal.addEventListener('abort', resolve));
  for (const name of SIGNALS) process.on(name, interrupt);
  let opened: OpenProject | undefined;
  try {
    opened = await openProject(options, { headless: !!options.headless, url, signal: controller.signal });
    controller.signal.throwIfAborted();
    const { page, project } = opened;
    checkPlace(output, project);
    const cramped = options.headless ? undefined : await fitWindow(opened).catch(log.api.dropped('the window stays'));
    if (cramped) console.error(cramped);
    const recording = await Recording.start(page, new Catalogue(new PageObjects(project.folder), page));
    const start = url ?? project.use.baseURL;
    const ended = Promise.race([recording.finished, interrupted]);
    if (start) await Promise.race([visit(opened, start), ended]);
    if (!tester)
      console.error('Recording. To end, press Finish in the toolbar, close the browser, or press Ctrl+C here.');
    await Promise.race([ended, ...(tester ? [tester(recording)] : [])]);
    await recording.stop();
    const title = options.title ?? wordsIn(basename(output).replace(/\..*/, '')).join(' ');
    const saving = { folder: project.folder, output, title, isSignedOut: options.signedOut };
    return { saved: recording.isEmpty ? undefined : save(recording, saving), project };
  } finally {
    await opened?.close().catch(log.reset.dropped('the tester has closed the browser'));
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}

function report({ files, plan, warnings }: Saved): void {
  for (const file of files) console.log(`Wrote ${relative('.', file)}`);
  for (const warning of warnings) console.error(redact(warning));
  for (const what of plan.notRecorded) console.error(`Not recorded: ${what}. A comment in the test marks the place.`);
  const unset = [...plan.passwords].filter(([name, value]) => process.env[name] !== value).map(([name]) => name);
  if (unset.length)
    console.log(
      `No password was saved. Before you run the test again, set ${unset.join(' and ')}, for instance in .env.`,
    );
}

export async function recordTest(url: string | undefined, options: RecordOptions, tester?: Tester): Promise<Outcome> {
  const output = checkOutput(options.output);
  if (!options.headless && !hasDisplay() && !options.grid && !process.env.SELENIUM_REMOTE_URL) {
    throw new DrivewrightError(
      'Recording needs a screen to show the browser on, and neither DISPLAY nor WAYLAND_DISPLAY is set. ' +
        'Run it on a desktop, or use `drivewright generate`, which needs none.',
    );
  }
  const { saved, project } = await recordAndSave(url, output, options, tester);
  if (!saved) throw new DrivewrightError('Nothing was recorded, so no file was written.');
  const { passwords, notRecorded } = saved.plan;
  report(saved);
  const outcome: Outcome = { files: saved.files, notRecorded, variables: [...passwords.keys()] };
  if (options.replay === false) return outcome;

  console.log(`Replaying ${relative('.', saved.output)}.`);
  for (const password of passwords.values()) rememberSecret(password);
  const env = { ...Object.fromEntries(passwords), ...(options.grid && { SELENIUM_REMOTE_URL: options.grid }) };
  const { passed, errors } = await replay(saved.output, project, env);
  outcome.replay = { passed, errors: errors.map(redact) };
  if (passed) console.log('The replay passed.');
  else {
    const advice = 'If the recording changed data that the test depends on, restore that and run the test again.';
    console.error(['The replay failed. The files are kept.', ...outcome.replay.errors, advice].join('\n\n'));
  }
  return outcome;
}
