// The history tells a fixed bug from a flake by the commit.
import { execFileSync } from 'node:child_process';
import { healthOfTests } from '../../../src/report/flaky/flake-rates';
import { findRevision } from '../../../src/report/flaky/revision';
import { expect, test } from '../support/project';

const STATUS = { '.': 'passed', '~': 'flaky', x: 'failed' } as const;

// A letter is a commit, a capital is that commit with uncommitted changes, and a dash is a run that names none.
for (const [marks, commits, verdict, flakes] of [
  ['.x.', 'abc', 'stable', 0],
  ['.x.x', 'abcd', 'broken', 0],
  ['.x.', 'abb', 'flaky', 1],
  ['.x', 'aa', 'flaky', 1],
  ['xxx.', 'aaaa', 'flaky', 3],
  ['.x.', 'aAa', 'stable', 0],
  ['.x', 'AA', 'flaky', 1],
  ['~x', 'aa', 'flaky', 2],
  ['.xxx', 'aaaa', 'broken', 0],
  ['.x..x.', '---abc', 'flaky', 1],
] as const) {
  test(`runs of ${marks} on ${commits} are ${verdict}`, () => {
    const runs = [...marks].map((mark, at) => {
      const letter = commits[at]!;
      const revision =
        letter === '-' ? {} : { commit: letter.toLowerCase(), changes: letter < 'a' ? 'edit' : undefined };
      const status = STATUS[mark as keyof typeof STATUS];
      return {
        version: 1,
        start: '',
        tests: [{ id: 'a', title: 'pays', browser: 'chrome', status, attempts: 1, result: '', ...revision }],
      };
    });
    expect(healthOfTests(runs)[0]).toMatchObject({ verdict, flakes });
  });
}

test("a revision changes with the project's files, and not with what a run writes", async ({ project }) => {
  const git = (...args: string[]) =>
    execFileSync(
      'git',
      ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', '-c', 'commit.gpgsign=false', ...args],
      {
        cwd: project.dir,
        encoding: 'utf8',
      },
    ).trim();
  const find = () => findRevision(project.dir, {}, [project.path('out')]);
  expect(await findRevision(project.dir, { gitCommit: { hash: 'abc' } }, [])).toEqual({ commit: 'abc' });

  project.write({ 'a.spec.ts': 'one' });
  git('init', '-q');
  git('add', 'a.spec.ts');
  git('commit', '-qm', 'Add a test');
  project.write({ 'out/page.html': 'evidence', 'run.log': 'lines' });
  expect(await find()).toEqual({ commit: git('rev-parse', 'HEAD') });

  const seen = [];
  for (const edit of [{ 'a.spec.ts': 'two' }, { 'a.spec.ts': 'six' }, { 'new.ts': '1' }, { 'new.ts': '2' }] as Record<
    string,
    string
  >[]) {
    project.write(edit);
    seen.push((await find())?.changes);
  }
  expect(new Set([undefined, ...seen]).size).toBe(5);
  expect((await find())?.changes).toBe(seen.at(-1));
});
