// Finds an Allure that the user installed. Our `allure` command may have taken its link, or stand before it on PATH.
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { isProgram, pathFolders } from '../../launch/find-program';

/** The commands of Allure 3's and Allure 2's npm packages. Both are Node scripts. */
const PACKAGED = ['allure/cli.js', 'allure-commandline/bin/allure'];

const foldersOnPath = (): string[] => pathFolders().map((folder) => resolve(folder));

/** npm puts each `node_modules/.bin` that it uses on PATH. */
const isPackageFolder = (folder: string): boolean => /node_modules[/\\]\.bin$/.test(folder);

export function allureOfProject(): string | undefined {
  const above = createRequire(resolve('package.json')).resolve.paths('allure') ?? [];
  return [...above, ...foldersOnPath().filter(isPackageFolder).map(dirname)]
    .flatMap((folder) => PACKAGED.map((script) => join(folder, script)))
    .find((file) => existsSync(file));
}

/** `tried` are the programs that turned out to be this command under another name. */
export function allureOnPath(tried: string[]): string | undefined {
  const names = ['.exe', '.cmd', '.bat', ''].map((extension) => `allure${extension}`);
  return foldersOnPath()
    .filter((folder) => !isPackageFolder(folder))
    .flatMap((folder) => names.map((name) => join(folder, name)).find(isProgram) ?? [])
    .find((program) => !tried.includes(program) && realpathSync(program) !== require.main?.filename);
}
