// Quarantine excuses the failures of the listed tests, and nothing else.
import { renameSync } from 'node:fs';
import { expect, test } from '../support/mail-server';
import type { Project } from '../support/project';
import { reporters } from '../support/report-output';

const entry = (name: string, more = '', until = '2999-01-31') =>
  `- test: a.spec.ts › ${name}\n  reason: The basket races\n  until: ${until}\n${more && `  ${more}\n`}`;

const PRELUDE = `import { test, expect } from 'drivewright';
  const fail = () => expect(1).toBe(2), pass = () => expect(1).toBe(1);\n`;

function setUp(project: Project, tests: string, entries: string, config = {}, options = {}) {
  project.configure({ reporter: reporters({ quarantine: 'quarantine.yaml', ...options }), ...config });
  project.write({ 'a.spec.ts': PRELUDE + tests, 'quarantine.yaml': entries });
}

test('a listed failure shows everywhere, and fails neither the run nor the gate', async ({ project, mailServer }) => {
  const server = await mailServer();
  const mail = { smtp: server.url, from: 'ci@example.test', to: 'qa@example.test' };
  setUp(
    project,
    `test.describe('basket', () => {
       test.afterEach('tidies up', fail);
       test('adds', fail);
     });
     test('hangs', () => (test.setTimeout(1), new Promise(() => {})));
     test.fail('was broken', pass);
     test('mended', pass);
     test('sound', pass);`,
    [
      entry('basket › adds', 'owner: Shop team'),
      ...['hangs', 'was broken', 'mended', 'renamed'].map((name) => entry(name)),
    ].join(''),
    {},
    { mail },
  );
  const { exitCode, output } = await project.runTests();
  expect(exitCode, output).toBe(0);
  const reason = 'Quarantined: The basket races (Shop team, until 2999-01-31)';
  expect(output).toContain(`failed   [default] a.spec.ts › basket › adds\n           ${reason}`);
  expect(output).toContain('quarantine.yaml:14: the entry "a.spec.ts › renamed" matches no test.');
  expect(server.inbox[0]!.mail.subject).toBe('[Tests] Passed: 3 quarantined, 2 passed');
  expect(server.inbox[0]!.mail.text).toContain(reason);

  const rules = [{ maxFailures: 0, successRate: 1, minTestsCount: 5 }];
  project.write({
    'allurerc.json': JSON.stringify({ qualityGate: { rules } }),
    // Allure's gate needs this method, which Node 20 lacks.
    'gate.cjs':
      'Object.getPrototypeOf(Object.getPrototypeOf([].values())).toArray ??= function () { return [...this]; }',
  });
  const report = await project.runCommand(['report'], { NODE_OPTIONS: '--require ./gate.cjs' });
  expect(report.exitCode, report.output).toBe(0);
  for (const text of [
    reason,
    '| a.spec.ts › hangs | 🚧 quarantined |',
    '| a.spec.ts › mended | ✅ passed | Quarantined',
    'renamed',
  ])
    expect(project.read('allure-report/summary.md')).toContain(text);
  expect((await project.runCommand(['flaky'])).output).toMatch(/^broken .* default +a.spec.ts › basket › adds$/m);
});

test('what fails around a listed test is not excused, nor is an expired entry', async ({ project }) => {
  const reasons = {
    'a › t': 'its beforeAll hook failed',
    'b › t': 'something failed before it began',
    'c › t': 'its afterAll hook failed',
    'd › t': 'something failed after it had ended',
    teardown: "its worker's teardown failed",
    'e › t': 'its browser did not start',
    crashes: 'its worker ended',
  };
  setUp(
    project,
    `test.describe('a', () => { test.beforeAll(fail); test('t', pass); });
     test.describe('b', () => { test.beforeAll('seeds', fail); test('t', pass); });
     test.describe('c', () => { test.afterAll(fail); test('t', fail); });
     test.describe('d', () => { test.afterAll('cleans', fail); test('t', fail); });
     test('crashes', () => process.kill(process.pid, 'SIGKILL'));
     test.describe('e', () => { test.use({ driverPath: '/no/such/driver' }); test('t', ({ page }) => pass()); });
     test('old', fail);
     test.extend({ db: [async ({}, use) => { await use(1); fail(); }, { scope: 'worker' }] })('teardown', ({ db }) => fail());`,
    entry('old', '', '2020-01-31') +
      Object.keys(reasons)
        .map((name) => entry(name))
        .join(''),
  );
  const { exitCode, output } = await project.runTests();
  expect(exitCode, output).toBe(1);
  for (const [name, reason] of Object.entries(reasons))
    expect(output).toContain(`a.spec.ts › ${name}\n           Not excused, since ${reason}`);
  expect(output).toContain(
    'quarantine.yaml:1: the entry "a.spec.ts › old" expired on 2020-01-31, and excuses nothing.',
  );
  expect((await project.runCommand(['report'])).output).toMatch(/\nFailed: 8 failed\n$/);
});

const FLAKES = `test('other', () => expect(test.info().retry).toBe(1));`;
const chain = [
  { name: 'setup', testMatch: 'a.spec.ts' },
  { name: 'main', testMatch: 'b.spec.ts', dependencies: ['setup'] },
];

for (const [name, tests, config, said] of [
  [
    'a serial group is cut short',
    `test.describe.configure({ mode: 'serial' }); test('other', pass);`,
    {},
    '1 other test did not run',
  ],
  ['a project depends on it', '', { projects: chain }, '1 other test did not run'],
  ['maxFailures stops the run', `test('other', pass);`, { maxFailures: 1 }, '1 other test did not run'],
  ['the global teardown fails', '', { globalTeardown: './teardown.ts' }, 'an error outside tests'],
  ['another test is flaky under failOnFlakyTests', FLAKES, { retries: 1, failOnFlakyTests: true }, '1 flaky'],
] as const) {
  test(`the run still fails if ${name}`, async ({ project }) => {
    setUp(project, `test('listed', fail); ${tests}`, entry('listed'), { testMatch: 'a.spec.ts', ...config });
    project.write({
      'b.spec.ts': `${PRELUDE}test('needs it', pass);`,
      'teardown.ts': `export default () => { throw new Error('no'); };`,
    });
    const { exitCode, output } = await project.runTests();
    expect(exitCode, output).toBe(1);
    expect(output).toContain('Quarantined: The basket races');
    expect(output).toContain(said);
  });
}

test('an entry for one browser excuses no other, and a bad file excuses nothing', async ({ project }) => {
  const projects = [{ name: 'chrome' }, { name: 'firefox' }];
  setUp(project, `test('flakes', () => expect(test.info().retry).toBe(1));`, entry('flakes', 'browser: firefox'), {
    projects,
  });
  const strict = ['--retries=1', '--fail-on-flaky-tests'];
  expect(await project.runTests([...strict, '--project=firefox'])).toMatchObject({ exitCode: 0 });
  expect(await project.runTests(['--project=chrome'])).toMatchObject({
    exitCode: 1,
    output: expect.not.stringContaining('no test'),
  });

  project.write({ 'quarantine.yaml': entry('flakes', 'brower: firefox') });
  const { exitCode, output } = await project.runTests(['--project=firefox']);
  expect(exitCode).toBe(1);
  expect(output).toMatch(/excuses nothing.*quarantine.yaml:4: "brower" is not a key/);
});

test('a filtered run and a shard name no entry that they may have left out, but all shards do', async ({ project }) => {
  setUp(project, `test('one', fail); test('two', pass);`, entry('one') + entry('renamed'), { fullyParallel: true });
  for (const args of ['--grep=two', '--shard=1/2', '--shard=2/2']) {
    const { exitCode, output } = await project.runTests([args]);
    expect(exitCode, output).toBe(0);
    expect(output).not.toContain('matches no test');
    renameSync(project.path('allure-results'), project.path(`results-${args.at(-3)}`));
  }
  const { output } = await project.runCommand(['report', 'results-1', 'results-2']);
  expect(output.match(/".*" matches no test/g)).toEqual(['"a.spec.ts › renamed" matches no test']);
  expect(output).toMatch(/\nPassed: 1 quarantined, 1 passed\n$/);
});
