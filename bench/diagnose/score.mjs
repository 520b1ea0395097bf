// Compares what the command said with the labels, and prints the figures.
const MONTH = '(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*';
/** Any value of the right setting will do, because the replay shows whether the test fails with it. */
const SETTINGS = {
  'time zone': /\b[A-Z][a-z]+\/[A-Z]\w+/,
  locale: /\b[a-z]{2}-[A-Z]{2}\b/,
  date: new RegExp(`\\d{4}-\\d\\d-\\d\\d|\\d ${MONTH}|${MONTH} \\d`),
};

/** Whether `name` is there whole, so that `line 1` is not found in `line 12`. */
const mentions = (summary, name) =>
  summary
    .split(name)
    .slice(1)
    .some((rest) => !/^\w/.test(rest));

function isRight({ kind, variety, names }, cause) {
  if (cause.kind !== kind) return false;
  if (kind === 'environment') return SETTINGS[variety].test(cause.summary);
  return names.some((name) => mentions(cause.summary, name));
}

export const verdictOn = (title, saved) => saved.diagnosis?.tests.find((test) => test.title.endsWith(` › ${title}`));

export const rightCause = (label, result) =>
  result?.verdict === 'flaky' && result.runs <= 20 ? result.causes.find((cause) => isRight(label, cause)) : undefined;

function scoreTest({ title, label }, suite, saved) {
  const result = verdictOn(title, saved);
  const plain = saved.plain?.runs.filter((run) => run.title === title) ?? [];
  const failures = plain.filter(({ hasFailed }) => hasFailed);
  return {
    suite,
    title,
    label,
    result,
    plainRuns: plain.length,
    plainFailures: failures.length,
    isTooFrequent: failures.length > 0 && failures.length / plain.length >= 0.05,
    isNamed: Boolean(label && rightCause(label, result)),
    wrongCauses: result?.causes.filter((cause) => !label || !isRight(label, cause)) ?? [],
    hadEqualTime: saved.plain?.seconds >= saved.diagnosis?.seconds,
    failedInEqualTime: failures.some(({ atSecond }) => atSecond <= saved.diagnosis?.seconds),
    replays: saved.replays?.[title] ?? [],
  };
}

const sum = (items, valueOf) => items.reduce((total, item) => total + Number(valueOf(item)), 0);
const share = (items, isCounted) => `${sum(items, isCounted)} of ${items.length}`;

function figures(tests) {
  const allRaces = tests.filter(({ label }) => label);
  const races = allRaces.filter(({ result, isTooFrequent }) => result && !isTooFrequent);
  const sound = tests.filter(({ label, result }) => !label && result);
  const diagnosed = [...races, ...sound];
  const replayed = races.filter(({ replays }) => replays.length >= 20);
  const compared = races.filter(({ hadEqualTime }) => hadEqualTime);
  return {
    'Races with 20 plain runs': share(allRaces, ({ plainRuns }) => plainRuns >= 20),
    'Plain runs that failed': `${sum(allRaces, (race) => race.plainFailures)} of ${sum(allRaces, (race) => race.plainRuns)}`,
    'Races that fail too often to count': sum(allRaces, ({ isTooFrequent }) => isTooFrequent),
    Reproduced: share(races, ({ result }) => result.verdict === 'flaky'),
    'Rightly named': share(races, ({ isNamed }) => isNamed),
    'With a cause that no label has': share(races, ({ wrongCauses }) => wrongCauses.length > 0),
    'False alarms': share(sound, ({ result }) => result.verdict !== 'stable'),
    'Mean runs for a test': (sum(diagnosed, ({ result }) => result.runs) / (diagnosed.length || 1)).toFixed(1),
    'Replays that failed': share(
      races.flatMap(({ replays }) => replays),
      Boolean,
    ),
    'Commands that failed 19 times in 20': share(
      replayed,
      ({ replays }) => sum(replays, Boolean) >= 0.95 * replays.length,
    ),
    'Failed by --repeat-each in equal time': share(compared, ({ failedInEqualTime }) => failedInEqualTime),
  };
}

function findingOn({ label, result, isTooFrequent, isNamed, wrongCauses, plainFailures, plainRuns, replays }) {
  const said = result && [result.verdict, ...result.causes.map(({ summary }) => summary)].join('; ');
  if (isTooFrequent) return `failed ${plainFailures} of ${plainRuns} plain runs`;
  if (!result) return;
  if (!label) return result.verdict !== 'stable' && `false alarm: ${said}`;
  if (!isNamed) return `missed (${label.kind}, ${label.variety}): ${said}`;
  if (wrongCauses.length) return `a cause that no label has: ${said}`;
  return replays.includes(false) && `its replay failed only ${share(replays, Boolean)} times`;
}

/** Takes each suite with what the phases saved about it. */
export function printScore(measured) {
  const tests = measured.flatMap(({ suite, saved }) => suite.tests.map((test) => scoreTest(test, suite, saved)));
  for (const test of tests) {
    const finding = findingOn(test);
    if (finding) console.log(`${test.suite.name} › ${test.title}\n  ${finding}`);
  }
  const groups = {
    tuning: ({ suite }) => suite.half !== 'held-out',
    'held-out': ({ suite }) => suite.half === 'held-out',
    all: () => true,
    'real applications': ({ suite }) => suite.application !== 'site',
  };
  const table = {};
  for (const [group, isIn] of Object.entries(groups)) {
    for (const [figure, value] of Object.entries(figures(tests.filter(isIn)))) (table[figure] ??= {})[group] = value;
  }
  console.table(table);
}
