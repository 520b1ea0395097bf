import { lineAt } from '../../base/decode-text';
import { FileError } from '../../errors';
import { MAX_DEPTH, tooDeep } from '../files/limits';

export function readJson(path: string, text: string): unknown {
  const longIntegers = scan(path, text);
  const data = parse(path, text);
  if (!longIntegers.length) return data;
  // An id of 17 digits would be rounded as a number, so it is read as text.
  const cuts = [0, ...longIntegers.flat(), text.length];
  return JSON.parse(
    cuts
      .slice(1)
      .map((end, index) => text.slice(cuts[index], end))
      .join('"'),
  );
}

/** Enforces the nesting limit, and returns the start and end of each integer that a number cannot hold. */
function scan(path: string, text: string): [number, number][] {
  const longIntegers: [number, number][] = [];
  let depth = 0;
  let inString = false;
  for (const { 0: token, index } of text.matchAll(/\\.|["[\]{}]|[-\d][-+.\deE]*/g)) {
    if (token === '"') inString = !inString;
    else if (inString) continue;
    else if (token === ']' || token === '}') depth--;
    else if (token === '[' || token === '{') depth++;
    else if (/^-?\d+$/.test(token) && !Number.isSafeInteger(+token)) longIntegers.push([index, index + token.length]);
    if (depth > MAX_DEPTH) throw tooDeep(`${path}:${lineAt(text, index)}`);
  }
  return longIntegers;
}

function parse(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = /at position (\d+)/.exec(message)?.[1];
    const place = offset ? `${path}:${lineAt(text, Number(offset))}` : path;
    const cause = message.replace(/ in JSON at position.*| is not valid JSON$/, '').replace(/\s+/g, ' ');
    throw new FileError(`${place}: this is not valid JSON: ${cause}`);
  }
}
