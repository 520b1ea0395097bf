// Each phase measures one thing about a suite. It adds to `saved`, and calls `save` whenever there is something new.
import { rightCause, verdictOn } from './score.mjs';

const JSON_TO_FILE = { PLAYWRIGHT_JSON_OUTPUT_FILE: 'run.json' };

async function check({ project }) {
  const failures = (await project.runPlainly(1)).runs.filter(({ hasFailed }) => hasFailed);
  if (failures.length) throw new Error(failures.map(({ title, error }) => `${title}\n${error}`).join('\n\n'));
}

async function diagnose({ project, saved, save }) {
  const { stdout, stderr, seconds } = await project.run('npx drivewright diagnose --json --runs 20');
  if (!stdout) throw new Error(`drivewright diagnose printed no result.\n${stderr}`);
  Object.assign(saved, { diagnosis: { seconds, tests: JSON.parse(stdout).tests, progress: stderr }, replays: {} });
  save();
}

async function replay({ suite, project, saved, save, times }) {
  for (const { title, label } of suite.tests) {
    const cause = label && rightCause(label, verdictOn(title, saved));
    if (!cause) continue;
    const outcomes = (saved.replays[title] ??= []);
    while (outcomes.length < times) {
      // The runner cannot repeat a sequence of tests, so each replay of an order needs its own start.
      const repeats = label.kind === 'order' ? 1 : times - outcomes.length;
      const { runs, stdout, stderr } = await project.run(
        `${cause.replay} --repeat-each=${repeats} --reporter=json`,
        JSON_TO_FILE,
      );
      const own = runs.filter((run) => run.title === title);
      if (!own.length) throw new Error(`${cause.replay} did not run its test.\n${stdout}${stderr}`);
      outcomes.push(...own.map(({ hasFailed }) => hasFailed));
      save();
    }
  }
}

/** Repeats the suite `times` times, and then until it has had as long as its diagnosis took. */
async function plain({ suite, project, saved, save, times }) {
  if (!suite.tests.some(({ label }) => label)) return;
  const record = (saved.plain ??= { repeats: 0, seconds: 0, runs: [] });
  for (;;) {
    const secondsLeft = (saved.diagnosis?.seconds ?? 0) - record.seconds;
    const repeats =
      record.repeats < times ? times - record.repeats : Math.ceil(secondsLeft / (record.seconds / record.repeats));
    if (repeats <= 0) return;
    const { runs, seconds } = await project.runPlainly(repeats);
    record.runs.push(...runs.map((run) => ({ ...run, atSecond: run.atSecond + record.seconds })));
    record.repeats += repeats;
    record.seconds += seconds;
    save();
  }
}

export const phases = { check, diagnose, replay, plain };
