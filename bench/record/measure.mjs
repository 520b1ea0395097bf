// Measures one application, in a process of its own, since the recorder works in the current folder.
import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { recordTest } from '../../dist/src/upkeep/record/command.js';
import { startApplication } from '../apps/start.mjs';
import { countLocators } from './duplicates.mjs';
import { Project, repository } from './project.mjs';
import { Requests } from './requests.mjs';
import { Tester } from './tester.mjs';

const { name, folder, replays, grep, skipSecond } = JSON.parse(process.argv[2]);
const BROWSERS = ['chrome', 'firefox'];

const requests = new Requests();
const application = await startApplication(name, {
  onReset: (query) => requests.begin(query.get('visit')),
  onRequest: (request) => requests.note(request),
});
const project = new Project(application);
process.chdir(project.folder);

const variables = {};
const flows = (await import(`./flows/${name}.mjs`)).default
  .map((flow, index) => ({
    ...flow,
    stem: `tests/${flow.title.replace(/\W+/g, '-')}`,
    browsers: index % 2 ? BROWSERS.toReversed() : BROWSERS,
    passes: { chrome: 0, firefox: 0 },
    faults: [],
  }))
  .filter(({ title }) => new RegExp(grep).test(title));

const fault = (flow, kind, text) => flow.faults.push({ kind, text: stripVTControlCharacters(text) });

/** Resolves to the number of assertions that were pointed at. */
async function record(flow, output, browser) {
  const { url, title, signedOut } = flow;
  await application.reset();
  requests.begin(output);
  let tester;
  const options = { output, browser, title, signedOut, replay: false, headless: true };
  const outcome = await recordTest(url, options, (recording) =>
    flow.run((tester = new Tester(recording)), recording.page),
  );
  for (const variable of outcome.variables) variables[variable] = flow.password;
  if (outcome.notRecorded.length) throw new Error(`Not recorded: ${outcome.notRecorded.join('; ')}`);
  return tester.assertions;
}

async function recordFirst(flow) {
  const file = `${flow.stem}.spec.ts`;
  const pointed = await record(flow, file, flow.browsers[0]);
  const code = readFileSync(file, 'utf8');
  const written = code.match(/\bexpect\b[.(]/g)?.length ?? 0;
  if (written < pointed) throw new Error(`${pointed} assertions were pointed at, and ${written} written.`);
  if (/waitForTimeout|setTimeout|sleep\(/.test(code)) throw new Error('It sleeps.');
}

/** In the other browser, and with the page objects of all flows. */
async function recordAgain(flow) {
  const [before, file] = [project.files(), `${flow.stem}.again.spec.ts`];
  await record(flow, file, flow.browsers[1]).finally(() => rmSync(file, { force: true }));
  // The second test rightly gets its own copy of a file that it uploads.
  const shared = Object.entries(project.files()).filter(([path]) => !path.startsWith('tests/'));
  const added = shared.flatMap(([path, text]) => {
    const known = before[path]?.split('\n') ?? [];
    return text.split('\n').flatMap((line) => (known.includes(line) ? [] : `${path}: ${line.trim()}`));
  });
  if (added.length) throw new Error(added.join('\n'));
}

/** A tool's complaint goes to the flow whose spec it names. One about a page object goes to all. */
async function check(kind, script, args) {
  const { code, output } = await project.run(script, args);
  const isAboutAll = code && (/^(pages|fixtures)\//m.test(output) || !/^tests\//m.test(output));
  for (const flow of flows) if (isAboutAll || (code && output.includes(flow.stem))) fault(flow, kind, output);
  return output;
}

/** Each replay is a copy of the spec. The runner would start a new worker for each round of `--repeat-each`. */
async function replay() {
  const rounds = [...Array(replays).keys(), 'census'];
  const recorded = flows.filter(({ stem }) => existsSync(`${stem}.spec.ts`));
  const copies = recorded.flatMap((flow) => rounds.map((round) => ({ flow, file: `${flow.stem}.${round}.spec.ts` })));
  for (const { flow, file } of copies) copyFileSync(`${flow.stem}.spec.ts`, file);
  const args = [
    'test',
    '--reporter=json',
    String.raw`\.(\d+|census)\.spec`,
    '--grep-invert=firefox.*census',
    '--project=shell',
    '--project=firefox',
  ];
  const { stdout } = await project.run('node_modules/@playwright/test/cli.js', args, variables);
  for (const { file } of copies) rmSync(file);

  const { suites, errors } = JSON.parse(stdout);
  for (const { message } of errors) for (const flow of flows) fault(flow, 'replay', message);
  const specsIn = (suite) => [...suite.specs, ...(suite.suites ?? []).flatMap(specsIn)];
  const duplicates = [];
  for (const { file, tests } of suites.flatMap(specsIn)) {
    const { flow } = copies.find((copy) => basename(copy.file) === file);
    for (const { projectName, results, annotations } of tests) {
      const [{ status, error }] = results;
      const failure = status === 'passed' ? undefined : (error?.message ?? status);
      if (file.includes('.census.')) {
        duplicates.push(...annotations.filter(({ type }) => type === 'duplicate').map((one) => one.description));
        if (failure) fault(flow, 'census', failure);
        continue;
      }
      const problem = failure ?? requests.difference(`${flow.stem}.spec.ts`, `${projectName} ${file}`);
      if (problem) fault(flow, 'replay', `${projectName}: ${problem}`);
      else flow.passes[projectName === 'firefox' ? 'firefox' : 'chrome']++;
    }
  }
  return duplicates;
}

const seconds = {};
let lapBegan = performance.now();

function lap(phase) {
  seconds[phase] = Math.round((performance.now() - lapBegan) / 1000);
  lapBegan = performance.now();
}

try {
  for (const flow of flows) await recordFirst(flow).catch((error) => fault(flow, 'recording', error.message));
  lap('recording');
  const written = project.files();
  for (const flow of flows) {
    const leak = Object.keys(written).find((path) => flow.password && written[path].includes(flow.password));
    if (leak) fault(flow, 'recording', `The password is in ${leak}.`);
  }
  await check('types', 'node_modules/typescript/bin/tsc', ['--pretty', 'false']);
  const checked = await check('check', 'dist/src/cli/main.js', ['locators', 'check', 'pages', 'tests']);
  lap('checks');
  const sameElement = await replay();
  lap('replays');
  for (const flow of skipSecond ? [] : flows)
    await recordAgain(flow).catch((error) => fault(flow, 'again', error.message));
  lap('recording again');
  const locators = countLocators(written);
  process.send({
    name,
    seconds,
    flows: flows.map(({ title, passes, faults }) => ({ title, passes, faults })),
    ...locators,
    duplicates: [...new Set([...locators.duplicates, ...sameElement])],
    warnings: checked.match(/^.*: warning: .*/gm) ?? [],
  });
} finally {
  await application.stop();
  process.chdir(repository);
  project.moveTo(folder);
}
process.disconnect();
