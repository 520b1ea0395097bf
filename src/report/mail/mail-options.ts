import { parseUrl } from '../../base/parse-url';
import { registerSecret, registerUrlPassword } from '../../base/secrets';
import { DrivewrightError } from '../../errors';

/** The reporter's `mail` option. The password or the OAuth 2 credentials come from the environment. */
export interface MailOptions {
  /** `smtp://user@host:587` (STARTTLS) or `smtps://user@host:465` (TLS). Default: the variable `SMTP_URL`. */
  smtp?: string;
  /** The sender. Default: the variable `MAIL_FROM`. */
  from?: string;
  /** The recipients, as a list or separated by commas. Default: the variable `MAIL_TO`. */
  to?: string | string[];
  /**
   * With `'failure'`, mail is sent only if a test or the run failed, or if results are missing. A flaky test does not
   * count as a failure. Default: `'always'`.
   */
  when?: 'always' | 'failure';
  /** Text to put before the result in the subject, such as the name of the suite. */
  subject?: string;
  /** Where CI publishes the report. The message links to it. */
  reportUrl?: string;
  /** The size in MB above which the report is not attached. Default: 10. */
  maxAttachmentMB?: number;
}

export interface MailSettings extends MailOptions {
  smtp: string;
  from: string;
  to: string[];
  maxAttachmentMB: number;
}

const NAMES = ['smtp', 'from', 'to', 'when', 'subject', 'reportUrl', 'maxAttachmentMB'];

function check(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new DrivewrightError(problem);
}

const isAddress = (text: unknown): boolean => typeof text === 'string' && /^[^\r\n]+@[^\r\n]+$/.test(text.trim());

/** Fills in the defaults, and refuses what cannot work. No message repeats the SMTP URL, which may hold a password. */
export function mailSettings(options: MailOptions, env = process.env): MailSettings {
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  check(!unknown, `"${unknown}" is not a mail option. The options are ${NAMES.join(', ')}.`);
  const { when = 'always', maxAttachmentMB = 10, reportUrl } = options;
  const smtp = options.smtp || env.SMTP_URL;
  const from = options.from || env.MAIL_FROM;
  const to = [options.to || env.MAIL_TO || []].flat();

  check(smtp, 'No mail server is set. Give the "smtp" option, or set SMTP_URL.');
  const url = parseUrl(smtp);
  check(
    url?.hostname && /^smtps?:$/.test(url.protocol) && !`${url.pathname}${url.search}${url.hash}`.includes('@'),
    'The mail server must be a URL such as smtp://user@host:587 or smtps://user@host:465. ' +
      'Percent-encode a password in it, or set SMTP_PASSWORD.',
  );
  check(from && isAddress(from), 'The sender is not a mail address. Give the "from" option, or set MAIL_FROM.');
  check(to.length && to.every(isAddress), 'A recipient is not a mail address. Give the "to" option, or set MAIL_TO.');
  check(when === 'always' || when === 'failure', `"when" must be "always" or "failure", not "${when}".`);
  check(maxAttachmentMB >= 0, 'The largest attachment must be a number of megabytes.');
  check(!reportUrl || /^https?:\/\//.test(reportUrl), 'The report URL must start with http:// or https://.');
  return { ...options, smtp, from, to, when, maxAttachmentMB };
}

export function registerMailSecrets(smtp?: string, env = process.env): void {
  registerUrlPassword(smtp || env.SMTP_URL);
  for (const value of [env.SMTP_PASSWORD, env.SMTP_CLIENT_SECRET, env.SMTP_ACCESS_TOKEN?.trim()]) registerSecret(value);
}
