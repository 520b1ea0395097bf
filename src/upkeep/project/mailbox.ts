// Messages between a command and the runner that it holds. They are files, since a worker has no channel to the command.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { writeAtomically } from '../../base/write-atomically';
import type { ContextOptions } from '../../core/context';
import type { NewContextOptions } from '../../core/emulation/apply-options';
import type { UserSettings } from '../../launch/read-settings';

export type Use = UserSettings &
  NewContextOptions &
  Partial<Pick<ContextOptions, 'testIdAttribute' | 'actionTimeout' | 'navigationTimeout'>> & {
    contextOptions?: NewContextOptions;
  };

export interface ConfiguredProject {
  name: string;
  /** Without the options that are functions. */
  use: Use;
  /** The names of those options. Only a worker can compute their values. */
  computed: string[];
  testDir: string;
  outputDir: string;
  dependencies: string[];
  teardown?: string;
}

export interface LoadedConfig {
  projects: ConfiguredProject[];
  /** The address of each `webServer`, or null for one that names none. */
  servers: (string | null)[];
  hasGlobalSetup: boolean;
  /** The variables that the config has set, as from a .env file. */
  env: Record<string, string | undefined>;
}

export interface Plan {
  /** The index of the project whose options are wanted. */
  project: number;
  startsServers: boolean;
  runsSetup: boolean;
  gridUrl?: string;
}

interface Messages {
  config: LoadedConfig;
  /** Null ends the runner at once. */
  plan: Plan | null;
  /** The servers are up and the set-up has passed, and these are the project's options now. */
  ready: Use;
  done: true;
}

const POLL_MS = 50;

export class Mailbox {
  /** Only the user may read `folder`, as options hold credentials. */
  constructor(readonly folder: string) {}

  has(name: keyof Messages): boolean {
    return existsSync(this.pathOf(name));
  }

  post<Name extends keyof Messages>(name: Name, message: Messages[Name]): void {
    writeAtomically(this.pathOf(name), JSON.stringify(message), 0o600);
  }

  /** Gives undefined once `isOver` says so, or the folder has gone with the command. */
  async receive<Name extends keyof Messages>(name: Name, isOver = () => false): Promise<Messages[Name] | undefined> {
    while (!this.has(name)) {
      if (isOver() || !existsSync(this.folder)) return undefined;
      await delay(POLL_MS);
    }
    return JSON.parse(readFileSync(this.pathOf(name), 'utf8')) as Messages[Name];
  }

  private pathOf(name: string): string {
    return join(this.folder, `${name}.json`);
  }
}
