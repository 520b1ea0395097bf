import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, repoRoot, test, type Project } from '../support/project';
import { reportData } from '../support/report-output';
import { passed, typeCheck } from '../support/type-check';

/** Unpacks `npm pack` into the project, beside the packages that it declares and no others. */
function installPacked(project: Project) {
  // Packing the repository itself would rebuild dist/ under the other tests.
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(repoRoot, 'package.json'), 'utf8'));
  const filter = (path: string) =>
    !/(^|[/\\])(node_modules|\.git|test-results|allure-\w+)$/.test(relative(repoRoot, path));
  cpSync(repoRoot, project.path('source'), { recursive: true, filter });
  project.write({ 'source/package.json': JSON.stringify(manifest) });
  const name = execSync('npm pack --offline --silent', { cwd: project.path('source'), encoding: 'utf8' }).trim();
  execSync(`tar -xzf source/${name}`, { cwd: project.dir });

  for (const folder of ['source', 'node_modules']) rmSync(project.path(folder), { recursive: true });
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  for (const name of [...declared, 'allure-playwright', '@types/node']) {
    mkdirSync(dirname(project.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(repoRoot, 'node_modules', name), project.path(`node_modules/${name}`));
  }
  renameSync(project.path('package'), project.path('node_modules/drivewright'));
  return declared;
}

test('the packed package starts a typed project that passes, as CommonJS and as ES modules', async ({ project }) => {
  project.useLightChrome();
  const declared = installPacked(project);
  const installed = project.path('node_modules/drivewright');
  const files = readdirSync(installed, { recursive: true, encoding: 'utf8' });
  expect(files.filter((file) => /^(dist.)?(demo|tests|pages|bench|fixtures.example)/.test(file))).toEqual([]);
  expect(files.flatMap((file) => /([\w-]+)-LICENSE$/.exec(file)?.[1] ?? []).sort()).toEqual([
    'commons',
    'fake-timers',
    'ivya',
    'type-detect',
  ]);
  const imported = files
    .filter((file) => file.endsWith('.js'))
    .flatMap((file) => [
      ...readFileSync(join(installed, file), 'utf8').matchAll(
        /(?<![a-z])(?:require|import|filename\))\("((?:@[\w-]+\/)?[\w-]+)["/]/g,
      ),
    ])
    .map(([, name]) => name);
  expect(imported).toContain('yaml');
  expect(declared).toEqual(expect.arrayContaining([...new Set(imported)]));

  const init = await project.start([join(installed, 'dist/src/cli/main.js'), 'init']).done;
  expect(init.exitCode, init.output).toBe(0);
  for (const file of ['.gitignore', '.github/workflows/ui-tests.yml'])
    expect(existsSync(project.path(file))).toBe(true);

  const usage = `import { LocatorError, test } from 'drivewright';
    import Reporter from 'drivewright/reporter';
    export const used = [LocatorError, Reporter];
    // @ts-expect-error
    test('is typed', ({ page }) => page.getByRole('button').fill(1));`;
  project.write({ 'usage.cts': usage, 'usage.mts': usage });
  // With Node's own resolution, and with the package's declarations checked too.
  expect(await typeCheck(project, ['--module', 'node16', '--skipLibCheck', 'false'])).toEqual(passed);

  for (const type of ['commonjs', 'module']) {
    project.write({ 'package.json': JSON.stringify({ type }) });
    const { output } = await project.runTests(['--project=chrome']);
    expect(output, type).toContain('1 passed');
    expect(project.allureResults()).toMatchObject([{ status: 'passed' }]);
  }
  const report = await project.start([join(installed, 'dist/src/cli/main.js'), 'report']).done;
  expect(report.exitCode, report.output).toBe(0);
  expect(reportData(project.read('allure-report/index.html')).tests).toMatchObject([{ status: 'passed' }]);
});
