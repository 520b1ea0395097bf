// A repair's outcome for the terminal.
import { counted } from '../../base/counted';
import type { LocatorOutcome, Outcome, TestOutcome } from './outcome';
import { showTest } from './suite';

function locatorLines({
  status,
  file,
  line,
  locator,
  replacement,
  reason,
  last,
  successor,
  changes,
}: LocatorOutcome): string[] {
  const details = {
    Was: last,
    Now: successor,
    Changed: changes.join(', '),
    [status === 'repaired' ? 'Repair' : 'Try']: replacement,
    Why: reason,
  };
  return [
    `  ${file ? `${file}:${line}: ` : ''}${locator}`,
    ...Object.entries(details).flatMap(([label, text]) => (text ? `    ${`${label}:`.padEnd(9)}${text}` : [])),
  ];
}

const testLines = (test: TestOutcome): string[] => [
  `  ${showTest(test)}`,
  ...(test.error ? [`    ${test.error}`] : []),
];

function summaryOf({ written, locators, tests }: Outcome): string {
  const repaired = locators.filter(({ status }) => status === 'repaired').length;
  const count = (status: TestOutcome['status']): number => tests.filter((test) => test.status === status).length;
  if (!tests.length && !locators.length) return 'No test failed in the last run, so there is nothing to repair.';
  const ofTests = `Of ${counted(tests.length, 'failed test')}, ${count('repaired')} passed with the patch, ${count('passing')} passed without it, and ${count('failing')} still ${count('failing') === 1 ? 'fails' : 'fail'}.`;
  const ofLocators = locators.length
    ? `${repaired} of ${counted(locators.length, 'broken locator')} ${written ? '' : 'can be '}repaired.`
    : count('failing')
      ? 'No broken locator was found. The run has to have `drivewright/reporter`, with its locator memory on.'
      : 'No locator is broken now.';
  const ofFiles = written
    ? 'The patch was written.'
    : `No file was changed.${repaired ? ' Add --write to apply the patch.' : ''}`;
  return [ofLocators, ofTests, ofFiles].join('\n');
}

export function printOutcome(outcome: Outcome): string {
  const { diff, locators, tests, errors } = outcome;
  const section = (title: string, lines: string[]): string => (lines.length ? [title, ...lines].join('\n') : '');
  return [
    diff.replace(/\n$/, ''),
    section('Verified:', locators.filter(({ status }) => status === 'repaired').flatMap(locatorLines)),
    section('Not repaired:', locators.filter(({ status }) => status !== 'repaired').flatMap(locatorLines)),
    section('Still failing:', tests.filter(({ status }) => status === 'failing').flatMap(testLines)),
    section(
      'The last run also failed outside its tests:',
      errors.map((error) => `  ${error}`),
    ),
    summaryOf(outcome),
  ]
    .filter(Boolean)
    .join('\n\n');
}
