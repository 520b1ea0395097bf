// The type of each option of `drivewright/reporter`.
import { boolean, listOf, number, objectWith, optionProblem, text, unless } from '../base/value-types';

const OPTIONS = {
  historyDir: text,
  locatorMemory: boolean,
  quarantine: text,
  mail: objectWith({
    smtp: text,
    from: text,
    to: unless((value) => typeof value === 'string', listOf('a string or a list of strings', text)),
    when: text,
    subject: text,
    reportUrl: text,
    maxAttachmentMB: number,
  }),
};

/** `path` is a reporter's module, as the runner has resolved it. */
export const isOurReporter = (path: string): boolean => path === require.resolve('./reporter');

/** Returns an error message if an option has the wrong type. */
export function reporterOptionProblem(given: unknown): string | undefined {
  const problem = optionProblem(OPTIONS, given ?? {});
  return problem && `A setting of drivewright/reporter is wrong. ${problem}`;
}
