import { expect, test } from '@playwright/test';
import { mailSettings } from '../../../src/report/mail/mail-options';
import { tokenRequest } from '../../../src/report/mail/oauth';
import { transportOptions } from '../../../src/report/mail/send-mail';

const valid = { smtp: 'smtp://mail.test', from: 'ci@example.test', to: 'qa@example.test' };

for (const [change, problem] of [
  [{ smtp: '' }, 'No mail server is set'],
  [{ smtp: 'mail.test:25' }, 'must be a URL such as'],
  [{ smtp: 'smtp://ci:12/open-sesame@mail.test' }, 'Percent-encode a password'],
  [{ from: undefined }, 'The sender is not a mail address'],
  [{ to: [] }, 'A recipient is not a mail address'],
  [{ to: 'qa@example.test\r\nBcc: other@example.test' }, 'A recipient is not a mail address'],
  [{ when: 'failed' }, '"when" must be "always" or "failure"'],
  [{ maxAttachmentMB: NaN }, 'a number of megabytes'],
  [{ reportUrl: 'ci.test/report' }, 'must start with http'],
  [{ cc: 'qa@example.test' }, '"cc" is not a mail option'],
] as [object, string][]) {
  test(`${JSON.stringify(change)} is refused: ${problem}`, () => {
    expect(() => mailSettings({ ...valid, ...change }, {})).toThrow(problem);
  });
}

test('a password needs TLS, except on this machine', () => {
  expect(transportOptions('smtp://ci@mail.test', 'pw').requireTLS).toBe(true);
  expect(transportOptions('smtp://ci@127.0.0.1', 'pw').requireTLS).toBe(false);
  expect(transportOptions('smtp://mail.test', 'pw').requireTLS).toBe(false);
});

test('a token needs TLS too, and no password goes with it', () => {
  expect(transportOptions('smtp://ci:pw@mail.test', 'pw', { accessToken: 't', from: 'a@b.test' })).toMatchObject({
    url: 'smtp://mail.test',
    requireTLS: true,
    auth: { user: 'ci', accessToken: 't' },
  });
});

test("client credentials go to the tenant's endpoint, and never unencrypted to another machine", () => {
  const client = { SMTP_CLIENT_ID: 'app', SMTP_CLIENT_SECRET: 's' };
  expect(tokenRequest({ ...client, SMTP_TENANT_ID: 'shop.test' })?.url.href).toBe(
    'https://login.microsoftonline.com/shop.test/oauth2/v2.0/token',
  );
  expect(() => tokenRequest(client)).toThrow('also set SMTP_TENANT_ID or SMTP_TOKEN_URL');
  expect(() => tokenRequest({ SMTP_CLIENT_ID: 'app' })).toThrow('also set SMTP_CLIENT_SECRET');
  expect(() => tokenRequest({ ...client, SMTP_TOKEN_URL: 'http://login.test' })).toThrow('must start with https://');
});
