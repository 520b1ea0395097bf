// `drivewright trace` and `drivewright ui`.
import { strToU8, zipSync } from 'fflate';
import { utimesSync } from 'node:fs';
import { expect, test, type Project } from '../support/project';

test.skip(process.platform !== 'linux', 'Elsewhere the default browser would open.');

async function serve(project: Project, args: string[]) {
  const { child, done, output } = project.startCommand([...args, '--open-in', 'none']);
  await expect.poll(output, { timeout: 0 }).toMatch(/ is at http:\/\/127\.0\.0\.1:\d+/);
  const response = await fetch(/http\S+/.exec(output())![0]);
  return { child, done, output: output(), url: response.url, html: await response.text() };
}

const isServed = (url: string) => fetch(url).then(Boolean, () => false);

test("trace serves the last failure's trace, and its server ends with it", async ({ project }) => {
  project.configure({ outputDir: 'out' });
  expect(await project.runCommand(['trace', 'package.json'])).toEqual({
    exitCode: 1,
    output: 'Cannot open package.json: it is not a trace, or it is damaged.\n',
  });
  for (const [index, name] of ['failed-first', 'failed-last', 'passed', 'cut'].entries()) {
    const event = JSON.stringify({ type: name === 'passed' ? 'before' : 'error' });
    const zip = Buffer.from(zipSync({ 'test.trace': strToU8(event) }));
    project.write({ [`out/${name}/trace.zip`]: name === 'cut' ? zip.subarray(0, 20) : zip });
    utimesSync(project.path(`out/${name}/trace.zip`), index, index);
  }
  const { child, output, url, html } = await serve(project, ['trace']);
  expect(output).toContain(
    'The last failure is in out/failed-last/trace.zip.\nThere is 1 earlier one:\n  out/failed-first/trace.zip\n',
  );
  expect(new URL(url).searchParams.get('trace')).toContain('failed-last');
  expect(html).toContain('Playwright Trace Viewer');
  child.kill('SIGKILL');
  await expect.poll(() => isServed(url), { timeout: 0 }).toBe(false);
});

test("ui serves UI mode with the runner's arguments, until it is interrupted", async ({ project }) => {
  project.configure({ projects: [{ name: 'desktop' }] });
  const { child, done, url } = await serve(project, ['ui', '--project', 'desktop', '-g', 'basket']);
  expect(url).toMatch(/uiMode\.html\?.*grep=basket.*project=desktop/);
  child.kill('SIGINT');
  expect((await done).exitCode).toBe(0);
  expect(await isServed(url)).toBe(false);
});
