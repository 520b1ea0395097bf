// Describes a failure's cause in a normalised way, so that one cause gives one text in any browser and call.
import { stripVTControlCharacters } from 'node:util';
import type { AllureResult } from '../results/result-files';

interface Failure {
  /** The error's name, such as `TimeoutError`. */
  name: string;
  /** The line that says what failed, without that name, the page object's methods and the time waited. */
  headline: string;
  /** The text of a labelled line below it, such as `Found:`. */
  detail(label: string): string | undefined;
  /** The file and line at the top of the stack. */
  place?: string;
}

/** Only the start of a message is parsed, since a page's text can make it very long. */
const READ_LENGTH = 4000;
const OUR_HEADLINE = /: (timed out|no element matches|the test ended) after \d+ ms|: strict mode violation/;
const LOCATOR = /(?:"[^"]*" \()?\b(?:getBy\w+|locator|frameLocator)\(.*/;

function parse(message: string, trace: string): Failure {
  const lines = stripVTControlCharacters(message.slice(0, READ_LENGTH)).trim().split(/\r?\n/);
  // Our headline may not be the first line: a custom message or the runner's timeout comes before it.
  const ours = lines.findIndex((line) => OUR_HEADLINE.test(line));
  const at = Math.max(0, ours);
  const [, name = '', rest = ''] = /^(?:(\w*Error): )?(?:[\w$]+\.[\w$]+ › )*(.*)/.exec(lines[at] ?? '') ?? [];
  const detail = (label: string): string | undefined => {
    const pattern = new RegExp(`^ *(?:${label}): +(.*)`);
    return lines.slice(at + 1).flatMap((line) => pattern.exec(line)?.[1] ?? [])[0];
  };
  const frame = trace.split('\n').find((line) => /^ {4}at /.test(line) && !line.includes('node_modules'));
  const place = /([^/\\( ]+:\d+):\d+\)?$/.exec(frame?.slice(-200).trim() ?? '')?.[1];
  return { name, headline: rest.replace(/ after \d+ ?ms( of waiting)?/, ''), detail, place };
}

/** The call's target. It is the same for `click getByText('Pay')` and `expect(getByText('Pay')).toBeVisible()`. */
function targetOf({ headline }: Failure): string {
  const call = headline.replace(/: (timed out|no element matches|the test ended|strict mode violation.*)$/, '');
  return /^expect\((.*)\)\.(?:not\.)?\w+\(\)$/.exec(call)?.[1] ?? LOCATOR.exec(call)?.[0] ?? call.replace(/^\S+ /, '');
}

function missingElement(failure: Failure): string | undefined {
  const { headline } = failure;
  if (headline.endsWith(': no element matches') || failure.detail('Found') === 'no element matches')
    return `No element matches ${targetOf(failure)}`;
  // These are the messages of chromedriver, geckodriver and Selenium's own wait.
  const selector =
    /Unable to locate element: \{.*"selector":"(.*)"\}/.exec(headline) ??
    /Unable to locate element: (.*)/.exec(headline) ??
    /^Waiting for .*element to be located By\([^,]+, (.*)\)$/.exec(headline);
  return selector ? `No element matches ${selector[1]}` : undefined;
}

const severalElements = (failure: Failure): string | undefined =>
  failure.headline.includes(': strict mode violation') ? `Several elements match ${targetOf(failure)}` : undefined;

/** One banner can cover many targets, so the cause names only the covering element. */
function blockedElement(failure: Failure): string | undefined {
  const reason = failure.detail('Blocked')?.replace(/ \(\d+ checks\)$/, '');
  return reason && (reason.startsWith('covered by') ? `The element is ${reason}` : `${targetOf(failure)}: ${reason}`);
}

function lostBrowserOrServer({ name, headline }: Failure): string | undefined {
  const loss = /session was lost.*/.exec(headline)?.[0];
  if (loss) return `The browser's ${loss}`;
  const code = name === 'NavigationError' && /\b(?:net::ERR_|NS_ERROR_)(\w+)/.exec(headline)?.[1];
  return code ? `A navigation failed: ${code.toLowerCase().replaceAll('_', ' ')}` : undefined;
}

function anyOther(failure: Failure): string {
  const { name, headline, place } = failure;
  const [expected, received] = ['Expected[\\w ]*', 'Received[\\w ]*|Actual'].map((label) => failure.detail(label));
  const call = headline.replace(/ \/\/ .*/, '').replace(/: (timed out|the test ended)$/, expected ? '' : ': timed out');
  const text = expected && received ? `${call}: expected ${expected}, received ${received}` : call;
  // These errors name no locator, so two alike have the same cause only if they come from the same source line.
  const isGeneral = /^expect(\.\w+)?\(received\)/.test(headline) || name === 'AssertionError';
  if (isGeneral && place) return `${text}, at ${place}`;
  return text || name || 'The test failed without a message';
}

const RULES = [lostBrowserOrServer, missingElement, severalElements, blockedElement];

export function causeOf({ message = '', trace = '' }: AllureResult['statusDetails'] = {}): string {
  const failure = parse(message, trace);
  return RULES.map((rule) => rule(failure)).find(Boolean) ?? anyOther(failure);
}
