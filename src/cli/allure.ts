#!/usr/bin/env node
// The `allure` command. Few projects run it and its packages are large, so npm fetches it when it is first needed.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { lendAllure } from '../report/build/lend-allure';
import { ownPackage } from './own-package';

/** npm puts each `node_modules/.bin` that it uses on the PATH. */
const findAlong = (path = ''): string | undefined =>
  path
    .split(delimiter)
    .map((folder) => join(folder.trim(), '../allure/cli.js'))
    .find((file) => existsSync(file));

function fetched(): string | undefined {
  const wanted = `allure@${ownPackage.devDependencies['@allurereport/core']?.replace('^', '')}`;
  const command = `npx --yes --prefer-offline --package=${wanted} --call "node --print process.env.PATH"`;
  return findAlong(execSync(command, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }));
}

function findAllure(): string {
  try {
    const found = findAlong(`${resolve('node_modules/.bin')}${delimiter}${process.env.PATH}`) ?? fetched();
    if (found) return found;
  } catch (error) {
    console.error((error as Error).message);
  }
  console.error(
    "Allure's own command could not be fetched. Add it to the project with `npm install --save-dev allure`.",
  );
  return process.exit(1);
}

const program = findAllure();
lendAllure();
void import(pathToFileURL(program).href);
