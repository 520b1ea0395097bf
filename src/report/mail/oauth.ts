// The OAuth 2 access token for the SMTP server: given in the environment, or fetched with client credentials.
import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { text } from 'node:stream/consumers';
import { parseUrl } from '../../base/parse-url';
import { redact, registerSecret } from '../../base/secrets';
import { DrivewrightError } from '../../errors';
import { isLoopback } from '../../protocol/cookies';
import { isEncrypted, proxyAgent, proxyFor } from '../../protocol/env-proxy';

const MICROSOFT_SCOPE = 'https://outlook.office365.com/.default';
const TIMEOUT_MS = 30_000;

interface TokenRequest {
  url: URL;
  form: URLSearchParams;
}

/** The client credentials grant that the environment asks for, if it does. */
export function tokenRequest(env: NodeJS.ProcessEnv): TokenRequest | undefined {
  const { SMTP_CLIENT_ID: id, SMTP_CLIENT_SECRET: secret, SMTP_TENANT_ID: tenant } = env;
  if (!id && !secret) return undefined;
  const address =
    env.SMTP_TOKEN_URL ||
    (tenant && `https://login.microsoftonline.com/${encodeURIComponent(tenant)}/oauth2/v2.0/token`);
  if (!id || !secret || !address) {
    const missing = !id ? 'SMTP_CLIENT_ID' : !secret ? 'SMTP_CLIENT_SECRET' : 'SMTP_TENANT_ID or SMTP_TOKEN_URL';
    throw new DrivewrightError(`To sign in to the mail server with client credentials, also set ${missing}.`);
  }
  const url = parseUrl(address);
  if (!url || !(url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url.hostname)))) {
    throw new DrivewrightError('SMTP_TOKEN_URL must start with https://, since the client secret is sent to it.');
  }
  const scope = env.SMTP_SCOPE || MICROSOFT_SCOPE;
  const form = new URLSearchParams({ grant_type: 'client_credentials', client_id: id, client_secret: secret, scope });
  return { url, form };
}

async function fetchToken({ url, form }: TokenRequest): Promise<string> {
  const proxy = proxyFor(url);
  const request = (isEncrypted(url) ? https : http).request(url, {
    method: 'POST',
    headers: { 'content-type': 'application/x-www-form-urlencoded', accept: 'application/json' },
    agent: proxy && (await proxyAgent(proxy, url)),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const [response] = (await once(request.end(form.toString()), 'response')) as [http.IncomingMessage];
  const body = await text(response);
  const isJson = response.headers['content-type']?.includes('json');
  const answer = (isJson ? JSON.parse(body) : {}) as Partial<Record<string, string>>;
  if (answer.access_token) return answer.access_token;
  throw new Error([`HTTP ${response.statusCode}`, answer.error, answer.error_description].filter(Boolean).join(': '));
}

/** Resolves to undefined if the environment does not configure OAuth. */
export async function accessToken(env = process.env): Promise<string | undefined> {
  const given = env.SMTP_ACCESS_TOKEN?.trim();
  const request = given ? undefined : tokenRequest(env);
  if (!request) return given || undefined;
  try {
    const token = await fetchToken(request);
    registerSecret(token);
    return token;
  } catch (error) {
    const { name, message, code } = error as NodeJS.ErrnoException;
    const cause = name === 'AbortError' ? `no answer within ${TIMEOUT_MS / 1000} s` : message || code;
    throw new DrivewrightError(redact(`${request.url.host} gave no access token for the mail server: ${cause}`));
  }
}
