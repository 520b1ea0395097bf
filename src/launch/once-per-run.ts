// Answers that are slow to get. They live in the environment, so that workers inherit what the runner found.
const VARIABLE = 'DRIVEWRIGHT_LAUNCH_ANSWERS';

const asked = new Map<string, Promise<unknown>>();
const inherited = (): Record<string, unknown> => JSON.parse(process.env[VARIABLE] ?? '{}') as Record<string, unknown>;

/** What `ask` resolves to has to survive JSON. */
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
