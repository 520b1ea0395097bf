// Collects the console, uncaught errors and failed requests during one test. It needs BiDi.
import type { Scope } from '../../base/scope';
import type { CoreBrowser } from '../../core/browser';
import { LogSubscription } from '../../core/events/console';
import type { LogEntry } from '../../protocol/features';
import type { NetworkReport } from '../../protocol/network';
import type { RemoteValue } from '../../protocol/remote-value';
import { TimedLog } from '../timed-log';

const FRAMES_SHOWN = 5;

function preview({ type, value, description = type }: RemoteValue): string {
  if (!Array.isArray(value))
    return value === undefined || typeof value === 'object' ? description || type : JSON.stringify(value);
  if (type !== 'object') return type === 'array' ? `[${(value as RemoteValue[]).map(preview).join(', ')}]` : type;
  return `{ ${(value as [string, RemoteValue][]).map(([key, item]) => `${key}: ${preview(item)}`).join(', ')} }`;
}

/** Previews object arguments, since the browser's own text for them is just "Object". */
function consoleText({ text, args }: LogEntry): string {
  if (!args.some(({ value, description }) => Array.isArray(value) || description)) return text;
  return args.map((arg) => (arg.type === 'string' ? (arg.value as string) : preview(arg))).join(' ');
}

function uncaughtText({ text, stack }: LogEntry): string {
  const frames = stack.slice(0, FRAMES_SHOWN).map((frame) => {
    return `  at ${frame.functionName || '<anonymous>'} (${frame.url}:${frame.lineNumber + 1}:${frame.columnNumber + 1})`;
  });
  return [`Uncaught ${text.replace(/^Uncaught /, '')}`, ...frames].join('\n');
}

export class BrowserLog {
  readonly console = new TimedLog();
  readonly requests = new TimedLog();

  /** Notes what comes from the frames that `isWatched` accepts, until `scope` closes. */
  async listen(browser: CoreBrowser, scope: Scope, isWatched: (frame?: string | null) => boolean): Promise<void> {
    const { features } = browser.connection;
    if (!features) return;
    features.logs.on(scope, (entry) => {
      if (isWatched(entry.frame))
        this.console.add(entry.level, entry.kind === 'exception' ? uncaughtText(entry) : consoleText(entry));
    });
    const onRequest = ({ request, response, errorText }: NetworkReport): void => {
      if (response && (response.status < 400 || request.url.endsWith('/favicon.ico'))) return;
      if (!isWatched(request.frame)) return;
      const line = `${request.method} ${request.url} ${response?.statusText ?? errorText}`;
      this.requests.add(String(response?.status ?? 'error'), line.trimEnd());
    };
    features.network.on(scope, 'answered', onRequest);
    features.network.on(scope, 'failed', onRequest);
    await browser
      .part(LogSubscription)
      .started?.catch((error: Error) => this.console.add('', `The console cannot be read: ${error.message}`));
  }
}
