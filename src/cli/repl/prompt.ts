// Node's own REPL, which brings top-level await and completion, made to wait for each answer.
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { start, type REPLEval, type REPLServer } from 'node:repl';
import { PassThrough } from 'node:stream';
import { inspect, types } from 'node:util';
import { Locator } from '../../api/locator';
import { Page } from '../../api/page';
import { describeMatches } from './describe-matches';

/** Resolves when the user leaves. It gives false if the input was a script, and a line of it failed. */
export async function runPrompt(scope: object): Promise<boolean> {
  const isTyped = process.stdin.isTTY;
  const script = new PassThrough();
  const descriptions = new WeakMap<object, string>();
  let hasFailed = false;

  const server: REPLServer = start({
    prompt: isTyped ? '> ' : '',
    input: isTyped ? process.stdin : script,
    output: process.stdout,
    terminal: !!isTyped,
    // Otherwise a RegExp or Array typed at the prompt would come from another realm, and fail `instanceof`.
    useGlobal: true,
    ignoreUndefined: true,
    breakEvalOnSigint: true,
    writer(value: unknown): string {
      if (value instanceof Page) return `Page at ${value.url()}`;
      if (!types.isNativeError(value))
        return descriptions.get(value as object) ?? inspect(value, { colors: server.useColors });
      hasFailed = true;
      return `${value.name}: ${value.message}`;
    },
  });
  Object.assign(server.context, scope);

  const evaluate = server.eval;
  const evaluateAndSettle: REPLEval = function (code, context, file, done) {
    // Tab completion also calls `eval`, and needs a synchronous answer.
    if (code.startsWith('try {') && !code.endsWith('\n')) return evaluate.call(this, code, context, file, done);
    evaluate.call(this, code, context, file, (error, result: unknown) => {
      if (error) return done(error, undefined);
      Promise.resolve(result)
        .then(async (value) => {
          if (value instanceof Locator) descriptions.set(value, await describeMatches(value));
          return value;
        })
        .catch((failure: unknown) => failure)
        .then((value) => done(null, value), console.error);
    });
  };
  Object.assign(server, { eval: evaluateAndSettle });

  const left = once(server, 'exit');
  await Promise.race([left, isTyped ? left : feed(server, script)]);
  process.stdin.destroy();
  return isTyped || !hasFailed;
}

/** Piped lines would all start at once, so each is held back until the prompt returns. */
async function feed(server: REPLServer, script: PassThrough): Promise<void> {
  for await (const line of createInterface({ input: process.stdin })) {
    await new Promise<void>((resolve) => {
      server.displayPrompt = () => resolve();
      script.write(`${line}\n`);
    });
  }
  server.close();
}
