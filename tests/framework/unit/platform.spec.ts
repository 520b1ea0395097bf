// Windows' and macOS's code paths, driven on this system through the platform's seam.
import { once } from 'node:events';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { platformFor } from '../../../dist/src/base/platform';
import { startProcessTree } from '../../../dist/src/launch/process-tree';
import { managerPath } from '../../../dist/src/launch/selenium-manager';
import { browserVersion } from '../../../dist/src/launch/versions';
import { writeProgram } from '../support/programs';
import { expect, test, type Project } from '../support/project';

const system = (platform: string, arch = 'x64', rename = renameSync) =>
  platformFor({ platform, arch, env: { HOME: '/Users/ann', PROGRAMFILES: 'C:\\Apps' } }, rename);

test('Selenium Manager is found in the older layout and in the newer one', ({ project }) => {
  const files = ['old/bin/linux', 'new/bin/linux-x86_64', 'new/bin/linux-arm64'];
  project.write(Object.fromEntries(files.map((folder) => [`${folder}/selenium-manager`, ''])));
  expect([
    managerPath(project.path('old'), system('linux')),
    managerPath(project.path('new'), system('linux')),
    managerPath(project.path('new'), system('linux', 'arm64')),
  ]).toEqual(files.map((folder) => project.path(`${folder}/selenium-manager`)));
  expect(existsSync(managerPath())).toBe(true);
});

test("on macOS, Chrome's profile goes into the session's folder", () => {
  expect(system('darwin').tempVariables('/tmp/one')).toEqual({ TMPDIR: '/tmp/one', MAC_CHROMIUM_TMPDIR: '/tmp/one' });
  expect(system('darwin').applicationPaths('F.app')).toEqual(['/Applications/F.app', '/Users/ann/Applications/F.app']);
});

test('on Windows, a rename waits for a held file and for nothing else', ({ project }) => {
  const codes = ['EPERM', 'EBUSY'];
  const windows = system('win32', 'x64', (from, to) => {
    if (codes.length) throw Object.assign(new Error('held'), { code: codes.pop() });
    renameSync(from, to);
  });
  project.write({ draft: 'new', file: 'old' });
  windows.replaceFile(project.path('draft'), project.path('file'));
  expect(project.read('file')).toBe('new');
  expect(() => windows.replaceFile(project.path('draft'), project.path('file'))).toThrow('ENOENT');
});

test('on Windows, a folder is removed once its files are no longer held', ({ project }) => {
  const codes = ['ENOTEMPTY', 'EPERM'];
  const windows = platformFor({ platform: 'win32', arch: 'x64', env: {} }, renameSync, (path, options) => {
    if (codes.length) throw Object.assign(new Error('held'), { code: codes.pop() });
    rmSync(path, options);
  });
  project.write({ 'größe/a': '' });
  windows.removeFolder(project.path('größe'));
  expect(existsSync(project.path('größe'))).toBe(false);
});

test("on Windows, a browser's version is read without starting it", async ({ project }) => {
  project.write({ 'c/99.0.1.2/a': '', 'c/141.0.1.2/a': '', 'f/application.ini': '[App]\r\nVersion=140.9.0\r\n' });
  const versionOf = (path: string) => browserVersion(project.path(path), system('win32'));
  expect([await versionOf('c/chrome.exe'), await versionOf('f/firefox.exe')]).toEqual(['141.0.1.2', '140.9.0']);
  project.write({ 'c/new_chrome.exe': '' });
  expect(await versionOf('c/chrome.exe'), 'an update is not yet in use').toBe('99.0.1.2');
});

/** A driver under the Windows reaper. The system's tools note their calls, and a `taskkill` on PATH must get none. */
function keptDriver(project: Project, script: string) {
  const calls = project.path('calls');
  writeProgram(project, 'Windows/System32/taskkill.exe', `echo taskkill "$@" >> ${calls}; kill "$2"`);
  writeProgram(
    project,
    'Windows/System32/WindowsPowerShell/v1.0/powershell.exe',
    `echo sweep "$REAPER_MARK" >> ${calls}`,
  );
  writeProgram(project, 'bin/taskkill.exe', `echo planted >> ${calls}`);
  const folder = project.path('drivewright-abc');
  mkdirSync(folder);
  const env = { PATH: `${project.path('bin')}:${process.env.PATH}`, SystemRoot: project.path('Windows') };
  return { folder, ...startProcessTree({ path: '/bin/sh', args: ['-c', script], env, folder }, system('win32')) };
}

test("on Windows, the driver's tree is ended by the system's own tool", async ({ project }) => {
  const { child, end, folder } = keptDriver(project, 'echo $$; exec sleep 60');
  const pid = Number((await once(child.stdout, 'data'))[0]);
  await end();
  expect(project.read('calls')).toBe(`taskkill /pid ${pid} /t /f\n`);
  expect(existsSync(folder)).toBe(false);
});

test('on Windows, the id of a driver that has exited is not used, and its browser is found by its folder', async ({
  project,
}) => {
  const { child, end, folder } = keptDriver(project, 'exit 7');
  expect((await once(child, 'exit'))[0]).toBe(7);
  await end();
  expect(project.read('calls')).toBe('sweep drivewright-abc\n');
  expect(existsSync(folder)).toBe(false);
});
