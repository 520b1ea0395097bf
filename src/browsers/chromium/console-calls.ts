// Chromium's BiDi describes a logged error, function or symbol by its type alone. It also drops a message whose first
// argument has more or fewer specifiers, such as `%s`, than there are values. The DevTools event of the call has both.
import type { Scope } from '../../base/scope';
import type { Bidi } from '../../protocol/bidi/socket';
import type { LogEntry, StackFrame } from '../../protocol/features';
import { isPrimitive, type RemoteValue } from '../../protocol/remote-value';
import type { DevToolsEvent } from './devtools';

interface RemoteObject {
  type: string;
  subtype?: string;
  value?: unknown;
  unserializableValue?: string;
  description?: string;
  preview?: { properties: { name: string; type: string; subtype?: string; value?: string }[] };
}

interface ConsoleCall {
  type: string;
  args: RemoteObject[];
  timestamp: number;
  stackTrace?: { callFrames: StackFrame[] };
}

declare module '../../protocol/bidi/messages' {
  interface BidiEvents {
    'goog:cdp.Runtime.consoleAPICalled': DevToolsEvent<ConsoleCall>;
  }
}

export const CONSOLE_CALLED = 'goog:cdp.Runtime.consoleAPICalled';

/** How long to wait for the DevTools event, which normally comes right after BiDi's entry. */
const NEXT_MESSAGE_MS = 100;
const LEVELS: Record<string, string> = {
  error: 'error',
  assert: 'error',
  warning: 'warn',
  debug: 'debug',
  trace: 'debug',
};

function isDropped([first, ...values]: { value?: unknown }[]): boolean {
  const specifiers = typeof first?.value === 'string' ? first.value.match(/%[sdifoOc]/g) : null;
  return !!specifiers && specifiers.length !== values.length;
}

function described(arg: RemoteValue, object?: RemoteObject): RemoteValue {
  if (!object || isPrimitive(arg)) return arg;
  const { description, preview } = object;
  if (!Array.isArray(arg.value) || (arg.type !== 'object' && arg.type !== 'array')) return { ...arg, description };
  const inner = (name: unknown, item: RemoteValue): RemoteValue =>
    isPrimitive(item)
      ? item
      : { ...item, description: preview?.properties.find((each) => each.name === String(name))?.value };
  if (arg.type === 'array')
    return { ...arg, value: (arg.value as RemoteValue[]).map((item, index) => inner(index, item)) };
  const entries = arg.value as [string, RemoteValue][];
  return { ...arg, description, value: entries.map(([name, item]) => [name, inner(name, item)]) };
}

/** Converts a DevTools value. For an object, only its description is available. */
function toRemoteValue({ type, subtype, value, unserializableValue, description }: RemoteObject): RemoteValue {
  return { type: subtype ?? type, value: value ?? unserializableValue?.replace(/n$/, ''), description };
}

/** Adds DevTools' details to BiDi's log entries for one listener, keeping their order. */
export class ConsoleCalls {
  private held?: LogEntry;
  private timer?: NodeJS.Timeout;
  /** The time of each session's latest call. Chromium repeats earlier ones when it announces a realm again. */
  private readonly latest = new Map<string, number>();

  constructor(
    bidi: Bidi,
    scope: Scope,
    tabOf: (session: string) => string | undefined,
    private readonly listener: (entry: LogEntry) => void,
  ) {
    bidi.listen(scope, CONSOLE_CALLED, ({ session, params }) => this.called(params, session, tabOf(session)));
    scope.add(() => clearTimeout(this.timer));
  }

  add(entry: LogEntry): void {
    this.release();
    if (entry.args.every(isPrimitive) && !isDropped(entry.args)) return this.listener(entry);
    this.held = entry;
    this.timer = setTimeout(() => this.release(), NEXT_MESSAGE_MS);
  }

  private called({ type, args, timestamp, stackTrace }: ConsoleCall, session: string, frame?: string): void {
    const isRepeated = timestamp < (this.latest.get(session) ?? 0);
    if (!isRepeated) this.latest.set(session, timestamp);
    const { held } = this;
    const isHeld = held?.timestamp === Math.round(timestamp) && held.args.length === args.length;
    if (isHeld) held.args = held.args.map((arg, index) => described(arg, args[index]));
    this.release();
    if (isHeld || isRepeated || !isDropped(args)) return;
    this.listener({
      frame,
      kind: 'console',
      level: LEVELS[type] ?? 'info',
      method: type === 'warning' ? 'warn' : type,
      text: args.map(({ value, description }) => description ?? String(value)).join(' '),
      timestamp: Math.round(timestamp),
      args: args.map(toRemoteValue),
      stack: stackTrace?.callFrames ?? [],
    });
  }

  private release(): void {
    const { held } = this;
    clearTimeout(this.timer);
    this.held = undefined;
    if (held) this.listener(held);
  }
}
