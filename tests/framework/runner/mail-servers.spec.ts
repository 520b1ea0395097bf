// Servers that answer as Microsoft 365 and Postfix do.
import { text } from 'node:stream/consumers';
import type { SMTPServerOptions } from 'smtp-server';
import { expect, PASSWORD, test } from '../support/mail-server';

const failure = { uuid: 'a', name: 'pays', status: 'failed' };
const failedRun = { 'allure-results/a-result.json': JSON.stringify(failure) };
const addresses = { MAIL_FROM: 'Nightly <ci@example.test>', MAIL_TO: 'qa@example.test' };
const refusal = (responseCode: number, message: string) => Object.assign(new Error(message), { responseCode });

const TOKEN = 'eyJ0.good-9d41';
const microsoft365: SMTPServerOptions = {
  authMethods: ['LOGIN', 'XOAUTH2'],
  onAuth({ method, username, accessToken }, _session, done) {
    if (method !== 'XOAUTH2')
      return done(refusal(550, '5.7.30 Basic authentication is not supported for Client Submission.'));
    if (username === 'ci@example.test' && accessToken === TOKEN) return done(null, { user: username });
    done(refusal(535, `5.7.3 Authentication unsuccessful for ${accessToken}`));
  },
};

test('a server that takes no password gets a token, given or fetched', async ({ project, mailServer, site }) => {
  const { host, inbox } = await mailServer(microsoft365);
  project.write(failedRun);
  const forms: object[] = [];
  const tokenUrl = site.route('/token', (request, response) => {
    void text(request).then((body) => {
      const form = Object.fromEntries(new URLSearchParams(body));
      forms.push(form);
      const wrong = { error: 'invalid_client', error_description: `AADSTS7000215: ${form.client_secret} is invalid` };
      const [status, answer] = form.client_secret === 's3cret~&=' ? [200, { access_token: TOKEN }] : [401, wrong];
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
    });
  });
  const env = { ...addresses, SMTP_URL: `smtp://ci%40example.test@${host}`, SMTP_PASSWORD: PASSWORD };
  const client = { SMTP_TOKEN_URL: tokenUrl, SMTP_CLIENT_ID: 'app' };
  const mail = (more: object) => project.runCommand(['mail'], { ...env, ...more });

  const withPassword = await mail({});
  expect(withPassword.output).toMatch(/550 5\.7\.30 [^]*OAuth 2 only.*SMTP_CLIENT_ID/);
  expect(withPassword.output).not.toContain('SMTP_PASSWORD');
  expect(await mail({ SMTP_ACCESS_TOKEN: 'eyJ0.old-77aa' })).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/unsuccessful for \*\*\*\nCheck that the access token/),
  });
  expect(await mail({ ...client, SMTP_CLIENT_SECRET: 'stale-51c0' })).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/gave no access token.*HTTP 401: invalid_client: AADSTS7000215: \*\*\* is invalid/),
  });
  expect(inbox).toEqual([]);

  const fetched = await mail({ ...client, SMTP_CLIENT_SECRET: 's3cret~&=', SMTP_URL: `smtp://${host}` });
  expect(fetched).toEqual({ exitCode: 0, output: 'Mailed the result to qa@example.test.\n' });
  expect(inbox).toHaveLength(1);
  expect(forms.at(-1)).toEqual({
    grant_type: 'client_credentials',
    client_id: 'app',
    client_secret: 's3cret~&=',
    scope: 'https://outlook.office365.com/.default',
  });
});

test('a message that is refused at MAIL FROM goes again without the report', async ({ project, mailServer }) => {
  let offers = 0;
  const { url, inbox } = await mailServer({
    onMailFrom: (_address, _session, done) =>
      done(offers++ ? undefined : refusal(552, '5.3.4 Message size exceeds fixed limit')),
  });
  project.write(failedRun);
  expect(await project.runCommand(['mail', '--smtp', url, '--report-url', 'https://ci.test/7'], addresses)).toEqual({
    exitCode: 0,
    output: expect.stringContaining('without the report: the server refused the message as too large'),
  });
  expect(inbox).toMatchObject([{ mail: { attachments: [] } }]);
  expect(inbox[0]!.mail.text).toContain('too large, so the report is not attached. It is at https://ci.test/7');
});

test('after DATA it loses the report, then the screenshots, and then fails', async ({ project, mailServer }) => {
  let limit = 100_000;
  const offered: string[] = [];
  const { url } = await mailServer({
    onData(stream, _session, done) {
      void text(stream).then((message) => {
        offered.push(message);
        done(message.length > limit ? refusal(552, '5.3.4 Error: message file too big') : undefined);
      });
    },
  });
  const attachments = [{ name: 'screenshot', type: 'image/png', source: 'a-attachment.png' }];
  project.write({
    'allure-results/a-result.json': JSON.stringify({ ...failure, attachments }),
    'allure-results/a-attachment.png': 'x'.repeat(limit),
  });
  const { exitCode, output } = await project.runCommand(['mail', '--smtp', url], addresses);
  expect(exitCode, output).toBe(0);
  expect(offered.map((message) => message.match(/(?<=filename=)[\w.-]+/g) ?? [])).toEqual([
    ['screenshot-1.png', 'report.html'],
    ['screenshot-1.png'],
    [],
  ]);
  expect(offered[2]!.replaceAll('=\r\n', '')).toContain('so it has no screenshots');
  expect(offered[2]).not.toContain('cid:');

  limit = 10;
  expect(await project.runCommand(['mail', '--smtp', url], addresses)).toEqual({
    exitCode: 1,
    output: expect.stringContaining('552 5.3.4 Error: message file too big'),
  });
});
