// `npx allure`, which is ours only until the user installs an Allure.
import { chmodSync, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, repoRoot, test, type Project } from '../support/project';

const command = join(repoRoot, 'dist/src/cli/allure.js');
const says = (name: string) =>
  `console.log(${JSON.stringify(name)}, JSON.stringify(process.argv.slice(2))); process.exitCode = 3`;

/** Nothing but the given programs is on PATH, so there is no npm to download with. */
function withPrograms(project: Project, programs: Record<string, string>) {
  for (const [folder, code] of Object.entries(programs)) {
    project.write({ [`${folder}/allure`]: `#!${process.execPath}\n${code}` });
    chmodSync(project.path(`${folder}/allure`), 0o755);
  }
  return {
    PATH: Object.keys(programs)
      .map((folder) => project.path(folder))
      .join(delimiter),
  };
}

test("Allure's own command works without a download, behind a wrapper and with an allurerc", async ({ project }) => {
  const wrapper = `process.exitCode = require('child_process').spawnSync(process.execPath,
    [${JSON.stringify(command)}, ...process.argv.slice(2)], { stdio: 'inherit' }).status`;
  project.write({
    'allure-results/a-result.json': '{ "uuid": "a", "name": "a" }',
    'allurerc.mjs': `import { defineConfig } from 'allure'; export default defineConfig({ output: 'by-allure' });`,
  });
  const run = await project.start([command, 'generate', 'allure-results'], withPrograms(project, { wrapper })).done;
  expect(run.exitCode, run.output).toBe(0);
  expect(existsSync(project.path('by-allure/index.html'))).toBe(true);
});

test("the user's Allure runs instead: the project's before the machine's", async ({ project }) => {
  const env = withPrograms(project, { tools: says('on PATH') });
  const run = () => project.start([command, 'open', 'a "b" $c'], env).done;
  const ran = (name: string) => ({ exitCode: 3, output: `${name} ["open","a \\"b\\" $c"]\n` });
  expect(await run()).toEqual(ran('on PATH'));
  project.write({ 'node_modules/allure-commandline/bin/allure': says('Allure 2') });
  expect(await run()).toEqual(ran('Allure 2'));
  project.write({ 'node_modules/allure/cli.js': says('Allure 3') });
  expect(await run()).toEqual(ran('Allure 3'));
});
