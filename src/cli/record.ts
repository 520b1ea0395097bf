import { Command } from 'commander';
import type { RecordOptions } from '../upkeep/record/command';
import { addPageOptions, parseUrl } from './options';

export const recordCommand = addPageOptions(
  new Command('record')
    .description('record a test that uses your page objects, and replay it; exit with 1 if it fails or lacks a step')
    .argument('[url]', 'the page to start on (default: baseURL)', parseUrl)
    .requiredOption('-o, --output <file>', 'the test to write, such as tests/sign-in.spec.ts; it must not exist')
    .option('--title <text>', "the test's title (default: from the file's name)")
    .option('--no-replay', 'do not run the test afterwards, as for a flow that can be done only once'),
).action(async (url: string | undefined, options: RecordOptions) => {
  const { replay, notRecorded } = await (await import('../upkeep/record/command.js')).recordTest(url, options);
  if (replay?.passed === false || notRecorded.length) process.exitCode = 1;
});
