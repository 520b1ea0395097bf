// In a new profile, Firefox spends half of its start on compiling its own scripts. It saves the result when it quits, and
// each later profile gets a copy. Nothing else is carried over, and no page has a part in these files.
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { CacheFile } from '../../base/cache-file';
import { log } from '../../base/log';
import type { StartCache } from '../kind';
import type { SessionSettings } from '../settings';

/** Names the build. Firefox throws the other files away if this is not its own, and writes it anew. */
const BUILD = 'compatibility.ini';
const COMPILED = ['scriptCache.bin', 'scriptCache-child.bin', 'startupCache.8.little', 'startupCache.4.little'];

const profileIn = (folder: string): string => join(folder, 'profile');
/** Where the build that a profile was given is noted. */
const givenIn = (folder: string): string => join(folder, BUILD);
const textOf = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

function namesProfile({ userDataDir, launchOptions, capabilities }: SessionSettings): boolean {
  const own = JSON.stringify([launchOptions?.args, capabilities?.['moz:firefoxOptions']]);
  return !!userDataDir || /"-*(profile|p)["=]|"-+profilemanager"/i.test(own);
}

/** The arguments for a profile in `folder`. After a downgrade, Firefox would refuse one that names a later build. */
export function profileArgs(settings: SessionSettings, folder: string): string[] {
  return namesProfile(settings) ? [] : ['-profile', profileIn(folder), '-allow-downgrade'];
}

export function firefoxStartCache(settings: SessionSettings, browserPath = ''): StartCache | undefined {
  if (namesProfile(settings)) return undefined;
  const file = new CacheFile('firefox', existsSync(browserPath) ? realpathSync(browserPath) : browserPath);
  return {
    copyInto(folder) {
      mkdirSync(join(profileIn(folder), 'startupCache'), { recursive: true });
      const files = unpack(file);
      for (const [name, bytes] of files) writeFileSync(join(profileIn(folder), name), bytes);
      writeFileSync(givenIn(folder), files.get(BUILD) ?? '');
    },
    needsSaving: (folder) => textOf(givenIn(folder)) !== textOf(join(profileIn(folder), BUILD)) && file.isWritable(),
    keep(folder) {
      const path = (name: string): string => join(profileIn(folder), name);
      const names = [BUILD, ...COMPILED.map((name) => `startupCache/${name}`)].filter((name) => existsSync(path(name)));
      file.write(() => serialize(new Map(names.map((name) => [name, readFileSync(path(name))]))));
    },
    forget: () => file.remove(),
  };
}

function unpack(file: CacheFile): Map<string, Buffer> {
  const content = file.read();
  try {
    if (content) return deserialize(content) as Map<string, Buffer>;
  } catch (error) {
    log.launch.dropped('a later Node may have written it')(error);
  }
  return new Map();
}
