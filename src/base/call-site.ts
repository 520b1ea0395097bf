// Where in the user's code a call was made.
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Location {
  file: string;
  line: number;
  column: number;
}

const inPackage = (folder: string): string => join(__dirname, '../../..', folder) + sep;
/** Our own stack frames name the built file or, with source maps as under the runner, its source. */
const FRAMEWORK = ['dist', 'src', 'fixtures'].map(inPackage);
const EXAMPLE = inPackage('fixtures/example');
const FRAMES_KEPT = 25;

function parse(frame: string): Location | undefined {
  const [, file, line, column] = /(?:\(|at (?:async )?)((?:file:|\/|[A-Za-z]:\\).*):(\d+):(\d+)\)?$/.exec(frame) ?? [];
  if (!file) return undefined;
  return { file: file.startsWith('file:') ? fileURLToPath(file) : file, line: Number(line), column: Number(column) };
}

function isUsers(frame: string): boolean {
  const file = parse(frame)?.file;
  if (!file || /[\\/]node_modules[\\/](playwright(-core)?|selenium-webdriver)[\\/]/.test(file)) return false;
  return file.startsWith(EXAMPLE) || !FRAMEWORK.some((folder) => file.startsWith(folder));
}

export class CallSite {
  // Reading `stack` consults source maps, which is slow, so it is read only when needed.
  private readonly captured: { stack?: string } = {};

  constructor(frames = FRAMES_KEPT) {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = frames;
    Error.captureStackTrace(this.captured, CallSite);
    Error.stackTraceLimit = limit;
  }

  get location(): Location | undefined {
    return parse(this.frames()[0] ?? '');
  }

  /** The user's lines, innermost first. */
  get locations(): Location[] {
    return this.frames().flatMap((frame) => parse(frame) ?? []);
  }

  /** Makes the error's stack start at the user's line. */
  setStack<T>(error: T): T {
    const frames = this.frames();
    if (error instanceof Error && frames.length)
      error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
    return error;
  }

  private frames(): string[] {
    return (this.captured.stack ?? '').split('\n').filter(isUsers);
  }
}

/** Changes an error's message, in its stack too. */
export function reword(error: Error, message: string): void {
  const frames = (error.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line));
  error.message = message;
  error.stack = [`${error.name}: ${message}`, ...frames].join('\n');
}
