// `npm run bench:record`: records flows on real applications by real input, and replays what `drivewright record` wrote.
import { Command, Option } from 'commander';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './project.mjs';

const APPLICATIONS = ['flask-admin', 'django-admin', 'sqlite-web', 'swagger-ui'];
const RESULTS = join(repository, 'test-results/bench-record');

const { app, jobs, ...options } = new Command('npm run bench:record --')
  .addOption(new Option('--app <names...>').choices(APPLICATIONS).default(APPLICATIONS))
  .option('--grep <pattern>', 'only the flows whose title matches', '')
  .option('--replays <count>', 'how often each flow is replayed in each browser', Number, 10)
  .option('--skip-second', 'record each flow only once')
  .option('--jobs <count>', 'how many applications are measured at a time', Number, 2)
  .parse()
  .opts();

async function measure(name) {
  const job = JSON.stringify({ name, folder: join(RESULTS, name), ...options });
  const child = fork(new URL('measure.mjs', import.meta.url), [job], { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  let result;
  child.on('message', (message) => (result = message));
  await once(child, 'close');
  if (!result) throw new Error(`${name} could not be measured.`);
  for (const { title, passes, faults } of result.flows) {
    console.log(`${name}: ${title}: ${passes.chrome} on Chrome, ${passes.firefox} on Firefox`);
    for (const fault of new Set(faults.map(({ kind, text }) => `${kind}: ${text.replace(/\d+ checks/, '…')}`)))
      console.log(fault.slice(0, 1200).replace(/^/gm, '    '));
  }
  for (const kind of ['duplicates', 'repeats', 'warnings'])
    for (const line of result[kind]) console.log(`${name}: ${kind}: ${line}`);
  const phases = Object.entries(result.seconds).map(([phase, seconds]) => `${phase} ${seconds} s`);
  console.log(`${name}: ${phases.join(', ')}`);
  return result;
}

function rowOf(results) {
  const flows = results.flatMap((result) => result.flows);
  const lacks = (flow, kind) => !flow.faults.some((fault) => fault.kind === kind);
  const count = (holds) => flows.filter(holds).length;
  const sum = (key) => results.reduce((total, result) => total + (result[key].length ?? result[key]), 0);
  const passesAll = ({ passes }) => passes.chrome + passes.firefox === 2 * options.replays;
  return {
    flows: flows.length,
    compile: count((flow) => lacks(flow, 'types')),
    'pass check': count((flow) => lacks(flow, 'check')),
    'always replay': count((flow) => lacks(flow, 'recording') && passesAll(flow)),
    'add nothing': options.skipSecond ? '' : count((flow) => lacks(flow, 'again')),
    ...Object.fromEntries(['classes', 'fields', 'duplicates', 'repeats', 'warnings'].map((key) => [key, sum(key)])),
  };
}

const began = performance.now();
const [waiting, results] = [[...app], []];
const work = async () => {
  while (waiting.length) results.push(await measure(waiting.shift()));
};
await Promise.all(Array.from({ length: jobs }, work));
writeFileSync(join(RESULTS, 'results.json'), JSON.stringify(results, null, 2));
console.table({ ...Object.fromEntries(results.map((one) => [one.name, rowOf([one])])), all: rowOf(results) });
console.log(`It took ${Math.round((performance.now() - began) / 1000)} s. The recorded projects are in ${RESULTS}.`);
