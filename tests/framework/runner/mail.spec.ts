import { existsSync } from 'node:fs';
import { expect, PASSWORD, test } from '../support/mail-server';
import { filesHolding, reportData, reporters } from '../support/report-output';

const addresses = { from: 'ci@example.test', to: 'qa@example.test' };
const passing = `import { test } from '@playwright/test'; test('one', () => {}); test('two', () => {});`;
const failedRun = { 'allure-results/a-result.json': '{ "uuid": "a", "name": "pays", "status": "failed" }' };
const mailEnv = { MAIL_FROM: addresses.from, MAIL_TO: addresses.to, SMTP_PASSWORD: PASSWORD };

test('the reporter sends one message with totals, failures, flakes and the report', async ({ project, mailServer }) => {
  const { url, inbox } = await mailServer();
  const mail = { ...addresses, smtp: url, when: 'failure', subject: 'Shop\r\nBcc: other@example.test' };
  const reporter = [...reporters({ mail }), ['json', { outputFile: 'report.json' }]];
  project.configure({
    reporter,
    retries: 1,
    projects: [{ name: 'chrome' }, { name: 'firefox', testMatch: 'b.spec.ts' }],
  });
  project.write({
    'a.spec.ts': `
      import { test, expect } from '@playwright/test';
      test('<b>größe</b> & more', async ({}, info) => {
        await info.attach('screenshot', { body: 'picture ' + info.retry, contentType: 'image/png' });
        throw new Error('<img src=x> went wrong');
      });
      test('wobbly', ({}, { retry }) => expect(retry).toBe(1));`,
    'b.spec.ts': `import { test } from '@playwright/test'; test('steady', () => {});`,
  });
  const { exitCode, output } = await project.runTests();

  expect(exitCode).toBe(1);
  expect(output).toContain('Mailed the result to qa@example.test.');
  expect(inbox.map(({ recipients }) => recipients)).toEqual([['qa@example.test']]);
  const { subject, text, html, attachments } = inbox[0]!.mail;
  expect(subject).toBe('Shop Bcc: other@example.test Failed: 1 failed, 1 flaky, 2 passed');
  expect(text).toContain('chrome: 1 passed, 1 failed, 1 flaky, 0 skipped\nfirefox: 1 passed, 0 failed');
  expect(text).toMatch(/<b>größe<\/b> & more\n +Error: <img src=x> went wrong[^]*Flaky tests[^]*wobbly/);
  expect(html).not.toMatch(/<b>|<img src=x/);
  expect(html).toContain(`src="cid:${attachments[0]!.cid}"`);
  expect(attachments[0]!.content.toString()).toBe('picture 1');
  expect(reportData(attachments[1]!.content.toString()).tests).toHaveLength(4);
  expect(filesHolding(project, '7f3a9')).toEqual([]);
});

test('a refusal is explained, keeps the report, and leaves a green run green', async ({ project, mailServer }) => {
  const { host, inbox } = await mailServer();
  project.configure({ reporter: reporters({ mail: { ...addresses, smtp: `smtp://ci:stale-4c1d@${host}` } }) });
  project.write({ 'a.spec.ts': passing });
  const { exitCode, output } = await project.runTests();
  expect(output).toMatch(/The mail failed: .*535 Wrong password \*\*\*\nCheck the user/);
  expect({ exitCode, inbox }).toEqual({ exitCode: 0, inbox: [] });
  expect(existsSync(project.path('allure-report/index.html'))).toBe(true);
});

test('shards in one folder send one message, and a green run can send none', async ({ project, mailServer }) => {
  const { url, inbox } = await mailServer();
  project.configure({ reporter: reporters({ mail: { ...addresses, smtp: url } }), fullyParallel: true });
  project.write({ 'a.spec.ts': passing });
  await Promise.all([project.runTests(['--shard=1/2']), project.runTests(['--shard=2/2'])]);
  const quiet = await project.runCommand(['mail', '--smtp', url, '--when', 'failure'], mailEnv);
  expect(quiet).toEqual({ exitCode: 0, output: 'Nothing failed, so no mail was sent.\n' });
  expect(inbox.map(({ mail }) => mail.subject)).toEqual(['[Tests] Passed: 2 passed']);
});

test('the command uses TLS and links to a report that is too large', async ({ project, mailServer, certificate }) => {
  const { host, inbox } = await mailServer({ ...certificate, secure: true });
  project.write(failedRun);
  const args = ['mail', '--max-attachment', '0.5', '--report-url', 'https://ci.example.test/7'];
  const env = { ...mailEnv, SMTP_URL: `smtps://ci@${host}`, NODE_EXTRA_CA_CERTS: certificate.path };
  expect(await project.runCommand(args, env)).toMatchObject({ exitCode: 0 });
  expect(inbox).toMatchObject([{ secure: true, mail: { attachments: [] } }]);
  expect(inbox[0]!.mail.text).toContain(
    'larger than 0.5 MB, so it is not attached. It is at https://ci.example.test/7',
  );
});

test('STARTTLS checks the certificate, and a refused recipient is named', async ({
  project,
  mailServer,
  certificate,
}) => {
  const { host, inbox } = await mailServer(certificate);
  project.write(failedRun);
  const args = ['mail', '--smtp', `smtp://ci@${host}`, '--to', 'qa@example.test', '--to', 'nobody@example.test'];
  expect(await project.runCommand(args, mailEnv)).toMatchObject({
    exitCode: 1,
    output: expect.stringMatching(/self-signed certificate[^]*NODE_EXTRA_CA_CERTS/),
  });
  expect(await project.runCommand(args, { ...mailEnv, NODE_EXTRA_CA_CERTS: certificate.path })).toEqual({
    exitCode: 1,
    output: 'The server refused nobody@example.test. Only qa@example.test got the message.\n',
  });
  expect(inbox).toMatchObject([{ secure: true, recipients: ['qa@example.test'] }]);
});
