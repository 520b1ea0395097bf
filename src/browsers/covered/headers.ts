// The response headers after which a wipe is still enough. Any other may make the browser remember something about the
// origin, as `Accept-CH`, `NEL`, `Report-To` and `Set-Login` do.
import type { Bidi } from '../../protocol/bidi/socket';
import type { Connection } from '../../protocol/connection';

/** These affect only their own response or document, or are cleared with the cookies and the HTTP cache. */
const STANDARD = new Set(
  `accept accept-encoding accept-language accept-patch accept-post accept-ranges activate-storage-access age allow
  authentication-info authorization baggage clear-site-data connection date deprecation digest
  document-isolation-policy document-policy document-policy-report-only etag expect-ct expires feature-policy host
  idempotency-key integrity-policy keep-alive last-modified link location mime-version non-authoritative-reason
  no-vary-search origin origin-agent-cluster p3p permissions-policy pragma preference-applied priority range
  referrer-policy refresh repr-digest retry-after server server-timing service-worker-allowed set-cookie sourcemap
  status strict-transport-security sunset te timing-allow-origin tk trailer transfer-encoding upgrade vary via warning
  www-authenticate`.split(/\s+/),
);
const STANDARD_FAMILY = /^(:|(access-control|content|cross-origin|proxy|sec-websocket)-)/;

/** Browsers give no meaning to the names that servers, proxies and frameworks use for themselves. */
const PRIVATE_PREFIX =
  /^(x|akamai|amz|api|apigw|app|cdn|cf|edge|fastly|fly|grpc|hx|ms|netlify|ngrok|odata|railway|rndr|surrogate|turbo)-/;
const PRIVATE_WORD =
  /(^|-)(cache|correlation|count|csrf|id|limit|page|pagination|ratelimit|request|time|total|trace\w*|version|xsrf)(-|$)/;
const BROWSERS_PREFIX = /^(sec|secure|set|accept)-/;

function isCoveredHeader(name: string): boolean {
  if (STANDARD.has(name) || STANDARD_FAMILY.test(name) || PRIVATE_PREFIX.test(name)) return true;
  return PRIVATE_WORD.test(name) && !BROWSERS_PREFIX.test(name);
}

/** `alsoCovered` has the names of further headers whose effect this browser's wipe clears. */
export function followHeaders(bidi: Bidi, connection: Connection, alsoCovered: readonly string[] = []): void {
  bidi.on('network.responseStarted', ({ context, response }) => {
    const names = response.headers.map(({ name }) => name.toLowerCase());
    const name = names.find((each) => !isCoveredHeader(each) && !alsoCovered.includes(each));
    if (name) connection.emit('beyondWipe', `a response had the header ${name}`, context ?? undefined);
  });
}
