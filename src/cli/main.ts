#!/usr/bin/env node
// The `drivewright` command. A command's file builds its `Command`, and loads anything heavy inside the action.
import '../base/compile-cache';
import { Command, CommanderError } from 'commander';
import { tmpdir } from 'node:os';
import { requireWritable } from '../base/folders';
import { DrivewrightError } from '../errors';
import { UsageError } from '../upkeep/child-run/arguments';
import { Interrupted } from '../upkeep/child-run/scratch';
import { diagnoseCommand } from './diagnose';
import { doctorCommand } from './doctor';
import { flakyCommand } from './flaky';
import { generateCommand } from './generate';
import { initCommand } from './init';
import { locatorsCommand } from './locators';
import { mailCommand } from './mail';
import { ownPackage } from './own-package';
import { recordCommand } from './record';
import { repairCommand } from './repair';
import { replCommand } from './repl';
import { reportCommand } from './report';
import { runTests, testCommand } from './test';
import { traceCommand } from './trace';
import { uiCommand } from './ui';

const commands = [
  testCommand,
  initCommand,
  doctorCommand,
  replCommand,
  generateCommand,
  recordCommand,
  locatorsCommand,
  repairCommand,
  diagnoseCommand,
  traceCommand,
  uiCommand,
  reportCommand,
  flakyCommand,
  mailCommand,
];

const FAILED = 1;
const WRONG_USAGE = 2;
const INTERRUPTED = 130;

function inheritSettings(parent: Command): void {
  for (const command of parent.commands) inheritSettings(command.copyInheritedSettings(parent));
}

/** Our own errors and the system's (a full disk, no permission) explain themselves. Only a bug gets a stack. */
function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode && WRONG_USAGE;
  const isExpected = error instanceof DrivewrightError || (error instanceof Error && 'syscall' in error);
  console.error(isExpected ? error.message : error);
  if (error instanceof Interrupted) return INTERRUPTED;
  return error instanceof UsageError ? WRONG_USAGE : FAILED;
}

const program = new Command('drivewright')
  .description(ownPackage.description)
  .version(ownPackage.version)
  .showHelpAfterError('Add --help for usage.')
  .exitOverride();
for (const command of commands) program.addCommand(command);
inheritSettings(program);
// These build the report in the temporary folder, and Allure's own errors name no folder.
for (const command of [reportCommand, mailCommand])
  command.hook('preAction', () => requireWritable('temporary', tmpdir()));

// Ignore EPIPE, since a reader such as `head` may close the pipe before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

async function run([command, ...args]: string[]): Promise<unknown> {
  return command === 'test' ? runTests(args) : program.parseAsync();
}

run(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = explain(error);
});
