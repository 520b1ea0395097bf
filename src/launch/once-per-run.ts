// Caches slow look-ups in an environment variable, so that workers inherit what the runner has found.
const VARIABLE = 'DRIVEWRIGHT_LAUNCH_ANSWERS';

const asked = new Map<string, Promise<unknown>>();
const inherited = (): Record<string, unknown> => JSON.parse(process.env[VARIABLE] ?? '{}') as Record<string, unknown>;

/** Calls `ask` once for each `question`. Its result must be serialisable as JSON. */
export function oncePerRun<T>(question: string, ask: () => Promise<T>): Promise<T> {
  const answer = async (): Promise<T> => {
    if (question in inherited()) return inherited()[question] as T;
    const value = await ask();
    process.env[VARIABLE] = JSON.stringify({ ...inherited(), [question]: value });
    return value;
  };
  if (!asked.has(question)) asked.set(question, answer());
  return asked.get(question) as Promise<T>;
}
