import { readdirSync } from 'node:fs';
import { ResultsFolder } from '../../../src/report/results/results-folder';
import { expect, test, type Project } from '../support/project';

function begin(project: Project, name: string, current?: number, total = 2) {
  const folder = new ResultsFolder(project.path('results'), current ? { current, total } : null);
  folder.begin();
  project.write({ [`results/${name}-result.json`]: '{}' });
  return folder;
}
const left = (project: Project) => readdirSync(project.path('results')).filter((name) => !name.endsWith('.shard'));

test("a run removes an earlier run's files and no others", ({ project }) => {
  project.write({ 'results/old-attachment.png': '', 'results/old-result.json': '', 'results/executor.json': '' });
  begin(project, 'new');
  expect(left(project)).toEqual(['executor.json', 'new-result.json']);
});

test('shards share a folder, and the last to finish learns that the run is whole', ({ project }) => {
  begin(project, 'unsharded');
  const [second, first] = [begin(project, 'second', 2), begin(project, 'first', 1)];
  expect(left(project)).toEqual(['first-result.json', 'second-result.json']);
  expect([first.finish(), second.finish(), first.finish()]).toEqual([false, true, false]);
});

test('a shard that has run before, or one of another split, starts a new run', ({ project }) => {
  begin(project, 'first', 1).finish();
  begin(project, 'second', 2).finish();
  begin(project, 'again', 1);
  expect(left(project)).toEqual(['again-result.json']);
  begin(project, 'third', 3, 3);
  expect(left(project)).toEqual(['third-result.json']);
});
