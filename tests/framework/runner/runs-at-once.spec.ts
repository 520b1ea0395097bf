// Two `playwright test` commands in one project, and so in one results folder.
import type { ServerResponse } from 'node:http';
import { expect, test } from '../support/mail-server';
import { reportData, reporters } from '../support/report-output';

const SHARES = 'Another run shares';

test("two runs at once keep their results, say so, and are never each other's retries", async ({
  project,
  site,
  mailServer,
}) => {
  const { url, inbox } = await mailServer();
  project.configure({ reporter: reporters({ mail: { smtp: url, from: 'ci@example.test', to: 'qa@example.test' } }) });
  project.write({
    'allure-results/stale-result.json': '{ "uuid": "stale", "name": "stale" }',
    'a.spec.ts': `import { expect, test } from '@playwright/test';
      test('pays', () => expect(process.env.SLOW).toBeUndefined());
      test('waits', async () => void (process.env.SLOW && await fetch('${site.origin}/wait')));`,
  });
  const waiting = new Promise<ServerResponse>((resolve) =>
    site.route('/wait', (_request, response) => resolve(response)),
  );
  const first = project.runTests(['--output=first', '--timeout=0'], { SLOW: '1' });
  const response = await waiting;
  await project.runTests(['--list']);
  expect((await project.runTests()).output).toContain(SHARES);
  response.end();
  expect((await first).output).toContain(SHARES);
  expect(inbox.map(({ mail }) => mail.subject)).toEqual([
    '[Tests] Passed: 2 passed',
    '[Tests] Failed: 1 failed, 1 passed',
  ]);

  const { output } = await project.runCommand(['report']);
  expect(output).toMatch(
    /results of 2 runs that used one results folder at the same time.\n\nFailed: 1 failed, 3 passed\n$/,
  );
  const { tests } = reportData(project.read('allure-report/index.html'));
  expect(tests.map(({ name, status }) => `${name} ${status}`).sort()).toEqual([
    'pays failed',
    'pays passed',
    'waits passed',
    'waits passed',
  ]);
  expect(JSON.parse((await project.runCommand(['flaky', '--json'])).output).runs).toBe(2);
});

test('a run that was killed holds the folder no longer', async ({ project }) => {
  project.configure({ reporter: reporters() });
  project.write({
    'a.spec.ts': `import { test } from '@playwright/test';
      test('one', () => { if (process.env.DIE) process.kill(process.ppid, 'SIGKILL'); });`,
  });
  await project.runTests([], { DIE: '1' });
  expect((await project.runCommand(['report'])).output).toContain('missing: the run did not finish');
  expect((await project.runTests()).output).not.toContain(SHARES);
  expect((await project.runCommand(['report'])).output).toMatch(/\nPassed: 1 passed\n$/);
});
