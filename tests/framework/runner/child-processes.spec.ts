// A suite's own child processes run as they would without Drivewright.
import { expect, test } from '../support/project';

test("what a set-up or a test forks gets none of Drivewright's preloads", async ({ project }) => {
  project.nodeArgs = ['--no-deprecation'];
  project.write({
    'playwright.config.js': `module.exports = require('drivewright').defineConfig({ globalSetup: './set-up.js', reporter: 'list' });`,
    'child.js': `const isOurs = 'Table' in require('@playwright/test');
      process.send({ args: process.execArgv, isOurs }, () => process.exit());`,
    'ask-child.js': `module.exports = async (from) => {
      const [answer] = await require('node:events').once(require('node:child_process').fork('child.js'), 'message');
      console.log(from, JSON.stringify(answer));
    };`,
    'set-up.js': `module.exports = async () => () => require('./ask-child')('tear-down');`,
    'a.spec.js': `const playwright = require('@playwright/test');
      playwright.test('forks', () => require('./ask-child')('Table' in playwright ? 'our test' : 'plain test'));`,
  });
  const plain = JSON.stringify({ args: ['--no-deprecation'], isOurs: false });
  const runs = { 'plain test': await project.runTests(), 'our test': await project.runCommand(['test']) };
  for (const [kind, { exitCode, output }] of Object.entries(runs)) {
    expect(output).toContain(`${kind} ${plain}`);
    expect(output).toContain(`tear-down ${plain}`);
    expect(exitCode).toBe(0);
  }
});

test('a worker that starts without the stand-in stops the run', async ({ project }) => {
  project.write({
    'playwright.config.js': 'process.execArgv.length = 0; module.exports = {};',
    'a.spec.js': `require('@playwright/test').test('passes', () => {});`,
  });
  const { exitCode, output } = await project.runCommand(['test']);
  expect(output).toContain('A worker has started without Drivewright');
  expect(output).not.toContain('1 passed');
  expect(exitCode).toBe(1);
});
