import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { decodeText } from '../../base/decode-text';
import { checkOptions } from '../../base/options';
import { Scope } from '../../base/scope';
import { DrivewrightError } from '../../errors';
import { applyChange, disposable, type Disposable } from '../lifetime/apply-change';
import type { CoreContext } from '../context';
import type { EvaluateOptions } from '../engine/evaluate';
import { functionSource, toSource } from '../engine/js-source';
import { handleOf } from '../handles/handle';
import type { CorePage } from '../page';
import { ExposedFunctions, type Exposed } from './exposed-functions';

export type InitScript<Arg> = string | ((arg: Arg) => unknown) | { path?: string; content?: string };

/**
 * When a tab moves to another process, Firefox first makes a document there that has no address and is never shown. A new
 * tab's first document begins in the same way but stays, and differs only in having no history.
 */
const IS_PLACEHOLDER = `location.href === '' && origin === 'null' && top === self && !opener && history.length > 0`;

function statements(script: InitScript<never>, arg: unknown, refer: (value: object) => string | undefined): string {
  if (typeof script === 'function') return `${functionSource(script).code}(${toSource(arg, [], refer)})`;
  if (arg !== undefined) throw new DrivewrightError('addInitScript(): only a function can take an argument');
  const code =
    typeof script === 'string'
      ? script
      : (script.content ?? (script.path && decodeText(script.path, readFileSync(script.path))));
  if (code === undefined) throw new DrivewrightError('addInitScript() needs a function, a string, `path` or `content`');
  try {
    // The browser would report a syntax error only in its console, on each page.
    new Script(code);
  } catch (error) {
    throw new DrivewrightError(`addInitScript(): ${String(error)}`, { cause: error });
  }
  return code.replace(/^\uFEFF?#!/, '//');
}

export function addInitScript(
  context: CoreContext,
  page: CorePage | undefined,
  [script, arg, options]: [InitScript<never>, unknown?, EvaluateOptions?],
): Promise<Disposable> {
  return applyChange(context, 'addInitScript()', async ({ initScripts }) => {
    checkOptions(options, ['exposeFunctions']);
    const exposing: Promise<unknown>[] = [];
    const refer = (value: object): string | undefined => {
      if (handleOf(value)) throw new DrivewrightError('addInitScript(): a handle cannot reach a new document');
      if (typeof value !== 'function' || !options?.exposeFunctions) return undefined;
      return context.part(ExposedFunctions).sourceOf(page, value as Exposed, exposing);
    };
    const source = `() => { if (!(${IS_PLACEHOLDER})) (() => { ${statements(script, arg, refer)}\n})(); }`;
    if (exposing.length) await Promise.all(exposing);
    const scope = new Scope((page ?? context).scope);
    await initScripts.add(scope, context.where(page), source);
    return disposable(scope);
  });
}
