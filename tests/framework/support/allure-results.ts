// Results as allure-playwright writes them, for what cannot be run here: other systems, and thousands of tests.
import { randomUUID } from 'node:crypto';

interface Attempt {
  title: string;
  project?: string;
  platform?: string;
  /** The message of a failure. Without it, the attempt passed. */
  error?: string;
}

let clock = Date.now();

/** One file for each attempt, each later than the one before. */
export function resultFiles(folder: string, attempts: Attempt[]) {
  return Object.fromEntries(
    attempts.map(({ title, project = 'chrome', platform, error }) => {
      const result = {
        uuid: randomUUID(),
        name: title,
        fullName: `shop.spec.ts › ${title}`,
        testCaseId: title,
        status: error ? 'failed' : 'passed',
        statusDetails: { message: error },
        start: (clock += 10),
        stop: clock + 5,
        parameters: [
          { name: 'Project', value: project },
          ...(platform ? [{ name: 'Platform', value: platform, excluded: true }] : []),
        ],
        labels: [{ name: 'suite', value: 'shop.spec.ts' }],
      };
      return [`${folder}/${result.uuid}-result.json`, JSON.stringify(result)];
    }),
  );
}
