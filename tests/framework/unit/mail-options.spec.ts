import { expect, test } from '@playwright/test';
import { mailSettings } from '../../../src/report/mail/mail-options';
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
