// Sends one message through the SMTP server, and adds advice to its errors.
import { createTransport, type SendMailOptions } from 'nodemailer';
import addressparser from 'nodemailer/lib/addressparser';
import { unescape } from 'node:querystring';
import { DrivewrightError } from '../../errors';
import { redact } from '../../base/secrets';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const TIMEOUTS = { dnsTimeout: 10_000, connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 60_000 };

type SmtpError = Error & { code?: string; command?: string; responseCode?: number };

export interface OAuthLogin {
  accessToken: string;
  /** The sender, whose address is also the login unless the URL names a user. */
  from: string;
}

interface TransportOptions {
  url: string;
  requireTLS: boolean;
  auth?: { type: 'OAuth2'; user?: string; accessToken: string };
}

/** The server refused the message for its size, so a smaller one may be accepted. */
export class MessageTooLargeError extends DrivewrightError {}

/** For a recipient, 552 means a full mailbox unless its status says "message too big". */
const isTooLarge = ({ responseCode, command, message }: SmtpError): boolean =>
  responseCode === 552 && (command !== 'RCPT TO' || /\b5\.3\.4\b/.test(message));

/** Whether Microsoft 365 refused a password as such. Other servers use 5.7.30 too, but only after the sign-in. */
const refusesPasswords = ({ code, message }: SmtpError): boolean =>
  /basic authentication/i.test(message) || (code === 'EAUTH' && /\b5\.7\.30\b/.test(message));

function advice(error: SmtpError, hasToken: boolean): string {
  const { code, message, responseCode } = error;
  if (/SmtpClientAuthentication is disabled/i.test(message))
    return 'An administrator has to turn on "Authenticated SMTP" for this mailbox in Microsoft 365.';
  if (!hasToken && refusesPasswords(error)) {
    return (
      'This server takes OAuth 2 only. Set SMTP_TENANT_ID, SMTP_CLIENT_ID and SMTP_CLIENT_SECRET, ' +
      'or SMTP_ACCESS_TOKEN.'
    );
  }
  if (code === 'EAUTH' || responseCode === 530) {
    return hasToken
      ? 'Check that the access token has not expired, and that it may send as this mailbox.'
      : 'Check the user in the URL, and SMTP_PASSWORD.';
  }
  if (/certificate/i.test(message)) return 'For a private certificate authority, set NODE_EXTRA_CA_CERTS.';
  if (code === 'ETLS')
    return `The ${hasToken ? 'access token' : 'password'} is only sent over TLS, unless the URL ends in ?requireTLS=false.`;
  return responseCode ? '' : 'Check the host and port: smtps:// is for TLS (465), smtp:// for STARTTLS (587).';
}

/** Nodemailer's settings for `smtp`. Parameters in the URL's query override them. */
export function transportOptions(smtp: string, password?: string, oauth?: OAuthLogin): TransportOptions {
  const url = new URL(smtp);
  const isRemote = !LOOPBACK.test(url.hostname);
  if (oauth) {
    const user = unescape(url.username) || addressparser(oauth.from, { flatten: true })[0]?.address;
    url.username = url.password = '';
    const auth = { type: 'OAuth2' as const, user, accessToken: oauth.accessToken };
    return { ...TIMEOUTS, url: url.href, requireTLS: isRemote, auth };
  }
  if (url.username && !url.password) url.password = encodeURIComponent(password ?? '');
  return { ...TIMEOUTS, url: url.href, requireTLS: !!url.password && isRemote };
}

/** Resolves to the recipients that the server accepted and refused. It rejects if it accepted none. */
export async function sendMail(
  smtp: string,
  message: SendMailOptions,
  oauth?: OAuthLogin,
): Promise<{ sent: string[]; refused: string[] }> {
  const transport = createTransport(transportOptions(smtp, process.env.SMTP_PASSWORD, oauth));
  try {
    const { accepted, rejected } = await transport.sendMail(message);
    return { sent: accepted, refused: rejected };
  } catch (thrown) {
    const error = thrown as SmtpError;
    // A server may quote the command that it refuses, where the credentials are in Base64.
    const answer = error.message.trim().replace(/\b(AUTH (?:XOAUTH2|PLAIN)) [\w+/]{8,}=*/g, '$1 ***');
    const text = redact(`Sending through ${new URL(smtp).host}: ${answer}\n${advice(error, !!oauth)}`).trim();
    throw isTooLarge(error) ? new MessageTooLargeError(text) : new DrivewrightError(text);
  } finally {
    transport.close();
  }
}
