#!/usr/bin/env node
// The `allure` command: the Allure 2 or 3 that the user installed, or else the one that Drivewright depends on.
import spawn from 'cross-spawn';
import { constants } from 'node:os';
import { delimiter } from 'node:path';
import { pathToFileURL } from 'node:url';
import { redirectAllurercImports } from '../report/build/allurerc-imports';
import { allureOfProject, allureOnPath } from './allure/find-allure';

/** Lists the programs already tried. Yarn and Windows put wrappers for this command on PATH, which would loop. */
const TRIED = 'DRIVEWRIGHT_ALLURE_TRIED';

function run(program: string, args: string[], env = process.env): void {
  const child = spawn(program, [...args, ...process.argv.slice(2)], { stdio: 'inherit', env });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => (process.exitCode = code ?? 128 + constants.signals[signal ?? 'SIGTERM']));
  child.on('error', ({ message }) => {
    console.error(`Cannot start ${program}: ${message}`);
    process.exitCode = 1;
  });
}

/**
 * Of two packages that offer one command, npm links the one whose name sorts first. So we depend on `allure` under an
 * alias that sorts after ours and after `allure-commandline`. Importing it runs its command.
 */
function runOurs(): void {
  const entry = require.resolve('drivewright-allure');
  redirectAllurercImports();
  void import(pathToFileURL(entry).href);
}

const tried = process.env[TRIED]?.split(delimiter) ?? [];
const script = allureOfProject();
const program = script ? undefined : allureOnPath(tried);
if (script) run(process.execPath, [script]);
else if (program) run(program, [], { ...process.env, [TRIED]: [...tried, program].join(delimiter) });
else runOurs();
