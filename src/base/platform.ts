// What differs between Linux, macOS and Windows. Tests get another system's answers from `platformFor`.
import { renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export type SystemName = 'linux' | 'darwin' | 'win32';

export interface Platform {
  readonly name: SystemName;
  /** Chooses the value for this system. */
  pick<T>(values: Record<SystemName, T>): T;
  /** The file name of the program `name`, which on Windows ends in `.exe`. */
  programFile(name: string): string;
  /** `path` under each folder where macOS or Windows installs applications. */
  applicationPaths(path: string): string[];
  readonly cacheFolder: string;
  /** Where Selenium Manager may be inside the bindings' `bin` folder, newest layout first. */
  readonly managerFiles: string[];
  /** The variables that make a driver and its browser keep their temporary files in `folder`. */
  tempVariables(folder: string): Record<string, string>;
  /** Renames a file, over `to` if that exists. */
  replaceFile(from: string, to: string): void;
  removeFolder(path: string): void;
}

interface System {
  platform: string;
  arch: string;
  env: NodeJS.ProcessEnv;
}

const LOCKED_FILE_MS = 5000;
const LOCKED_CODES = ['EPERM', 'EACCES', 'EBUSY', 'ENOTEMPTY'];

/**
 * Windows refuses to rename or remove a file while a virus scanner, an indexer or a reader has it open. In Node 24,
 * `rmSync` ignores `maxRetries` for such a file: https://github.com/nodejs/node/issues/64016
 */
function retryWhileLocked(change: () => void): void {
  const deadline = performance.now() + LOCKED_FILE_MS;
  for (;;) {
    try {
      return change();
    } catch (error) {
      if (!LOCKED_CODES.includes((error as NodeJS.ErrnoException).code ?? '') || performance.now() > deadline)
        throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

export function platformFor({ platform, arch, env }: System, rename = renameSync, remove = rmSync): Platform {
  const name = platform === 'darwin' || platform === 'win32' ? platform : 'linux';
  const pick = <T>(values: Record<SystemName, T>): T => values[name];
  const changeFiles = (change: () => void): void => (name === 'win32' ? retryWhileLocked(change) : change());
  const home = (): string => env.HOME ?? homedir();
  return {
    name,
    pick,
    programFile: (program) => (name === 'win32' ? `${program}.exe` : program),
    applicationPaths: (path) =>
      name === 'win32'
        ? [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((root) =>
            root ? `${root}\\${path}` : [],
          )
        : [`/Applications/${path}`, `${home()}/Applications/${path}`],
    get cacheFolder() {
      const root = pick({ linux: env.XDG_CACHE_HOME, darwin: join(home(), 'Library/Caches'), win32: env.LOCALAPPDATA });
      return join(root || join(home(), '.cache'), 'drivewright');
    },
    managerFiles: pick({
      linux: [`linux-${arch === 'arm64' ? 'arm64' : 'x86_64'}/selenium-manager`, 'linux/selenium-manager'],
      darwin: ['macos/selenium-manager'],
      win32: ['windows/selenium-manager.exe'],
    }),
    tempVariables: (folder) =>
      pick<Record<string, string>>({
        linux: { TMPDIR: folder },
        // On macOS, Chromium ignores TMPDIR.
        darwin: { TMPDIR: folder, MAC_CHROMIUM_TMPDIR: folder },
        win32: { TEMP: folder, TMP: folder },
      }),
    replaceFile: (from, to) => changeFiles(() => rename(from, to)),
    removeFolder: (path) => changeFiles(() => remove(path, { recursive: true, force: true })),
  };
}

export const platform = platformFor(process);
