// Edge's sandbox on a machine that is laid out as GitHub's Ubuntu image is.
import { chmodSync, symlinkSync } from 'node:fs';
import { writeProgram } from '../support/programs';
import { expect, repoRoot, test } from '../support/project';

test("Edge does without its sandbox only where GitHub's image has broken the helper", async ({ project }) => {
  symlinkSync(writeProgram(project, 'opt/msedge/microsoft-edge', ''), project.path('microsoft-edge-stable'));
  const helper = writeProgram(project, 'opt/msedge/msedge-sandbox', '');
  const start = async (RUNNER_ENVIRONMENT: string, options: object = {}) => {
    const script = `
      process.getuid = () => 1001;
      const settings = { browserName: 'chromium', channel: 'msedge', ...${JSON.stringify(options)} };
      const kind = require('${repoRoot}/dist/src/browsers/choose').chooseBrowser(settings);
      const asked = kind.capabilities(settings, { browserPath: 'microsoft-edge-stable', driverPath: 'msedgedriver', folder: '.' });
      console.log(JSON.stringify(asked).includes('--no-sandbox') ? 'off' : 'on');`;
    return (await project.start(['-e', script], { RUNNER_ENVIRONMENT }).done).output;
  };

  chmodSync(helper, 0o777);
  expect(await start('github-hosted')).toMatch(/^(?=[^]*^off$)[^]*msedge\/msedge-sandbox is not setuid root/m);
  expect(await start('github-hosted', { launchOptions: { chromiumSandbox: true } })).toBe('on\n');
  expect(await start('github-hosted', { channel: 'chrome' })).toBe('on\n');
  expect(await start('self-hosted')).toBe('on\n');

  chmodSync(helper, 0o4755);
  expect(await start('github-hosted')).toMatch(process.getuid?.() === 0 ? /^on\n$/ : /^off$/m);
});
