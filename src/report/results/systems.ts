import { dirname } from 'node:path';
import { label, parameter, RUN_LABEL, SYSTEM_LABEL, type ResultFile } from './result-files';

/** Node, the drivers and the vendors each name systems differently, some with a version. */
const SYSTEMS: [name: string, words: RegExp][] = [
  ['macOS', /^(mac|darwin|os ?x)/i],
  ['Windows', /^(win|msys|cygwin)/i],
  ['Linux', /^linux/i],
  ['Android', /^android/i],
  ['iOS', /^(ios|ipados)/i],
];

export const systemName = (text: string): string => SYSTEMS.find(([, words]) => words.test(text))?.[0] ?? text;

function browserSystem({ result }: ResultFile): string | undefined {
  const platform = parameter(result, 'Platform');
  return platform && !/^any$/i.test(platform) ? systemName(platform) : undefined;
}

/** The keys of the groups that a result belongs to, from the narrowest to the widest. */
function groupKeysOf({ path, result }: ResultFile): [test: string, project: string, run: string] {
  const run = label(result, RUN_LABEL) ?? `${dirname(path)} ${label(result, 'host')}`;
  const project = `${run} ${parameter(result, 'Project')}`;
  return [`${project} ${result.testCaseId ?? result.name}`, project, run];
}

/**
 * A result's system is the browser's, which on a Grid is not the runner's. A result without a browser takes it from
 * others of the same test, project or run, so that a failed start stays with its retry. It is '' if unknown.
 */
export function systemFinder(files: ResultFile[]): (file: ResultFile) => string {
  const known = new Map<string, string>();
  for (const file of files) {
    const system = browserSystem(file);
    if (system) for (const key of groupKeysOf(file)) if (!known.has(key)) known.set(key, system);
  }
  return (file) => {
    const [test, project, run] = groupKeysOf(file).map((key) => known.get(key));
    return browserSystem(file) ?? test ?? project ?? label(file.result, SYSTEM_LABEL) ?? run ?? '';
  };
}
