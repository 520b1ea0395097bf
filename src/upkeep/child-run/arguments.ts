// Sorts the arguments of `playwright test` that a user gave to one of our commands, which runs the tests its own way.
import { Command, CommanderError, Option } from 'commander';
import { DrivewrightError } from '../../errors';

/** Each list holds arguments for the runner, with every value joined to its option, so lists can be put in any order. */
export interface RunnerArguments {
  /** What chooses tests: files, `--grep`, `--only-changed` and the like. */
  filters: string[];
  /** One `--project=…` for each project that was named. */
  projects: string[];
  /** What holds for any run: `--workers`, `--headed` and the like. */
  settings: string[];
  /** The value of `--config`. */
  config?: string;
  /** The options that were left out, since the command decides about reporters, retries and output itself. */
  ignored: string[];
}

const FILTERS = [
  '-g, --grep <text>',
  '-G, --grep-invert <text>',
  '--only-changed [ref]',
  '--shard <shard>',
  '--test-list <file>',
  '--test-list-invert <file>',
];

const SETTINGS = [
  '--browser <name>',
  '--fully-parallel',
  '--global-timeout <ms>',
  '--headed',
  '--no-deps',
  '--timeout <ms>',
  '--tsconfig <file>',
  '-j, --workers <count>',
];

const IGNORED = [
  '--add-reporter <names>',
  '--fail-on-flaky-tests',
  '--forbid-only',
  '--last-failed',
  '--max-failures <count>',
  '--output <folder>',
  '--pass-with-no-tests',
  '--quiet',
  '--repeat-each <count>',
  '--reporter <names>',
  '--retries <count>',
  '--shuffle [seed]',
  '--trace <mode>',
  '-x',
];

/** Any other option, such as `--ui` or `--update-snapshots`, is refused by name. `command` is for that error. */
export function parseRunnerArguments(args: string[], command: string): RunnerArguments {
  const parsed: RunnerArguments = { filters: [], projects: [], settings: [], ignored: [] };
  const parser = new Command().argument('[files...]').helpOption(false).exitOverride();
  parser.configureOutput({ outputError: () => undefined });
  const on = (flags: string, take: (argument: string, value: string, name: string) => unknown): void => {
    const option = new Option(flags);
    const name = option.long ?? flags;
    parser.addOption(option).on(`option:${option.name()}`, (value: string | null | undefined) => {
      take(typeof value === 'string' ? `${name}=${value}` : name, value ?? '', name);
    });
  };
  for (const flags of FILTERS) on(flags, (argument) => parsed.filters.push(argument));
  for (const flags of SETTINGS) on(flags, (argument) => parsed.settings.push(argument));
  for (const flags of IGNORED) on(flags, (_argument, _value, name) => parsed.ignored.push(name));
  on('--project <names...>', (argument) => parsed.projects.push(argument));
  on('-c, --config <file>', (_argument, value) => (parsed.config = value));
  try {
    parser.parse(args, { from: 'user' });
  } catch (cause) {
    if (!(cause instanceof CommanderError)) throw cause;
    throw new UsageError(`drivewright ${command}: ${cause.message.replace('error: ', '')}`, { cause });
  }
  return { ...parsed, filters: [...parser.args, ...parsed.filters] };
}

/** The command was called wrongly, so it exits with 2. */
export class UsageError extends DrivewrightError {}
