// Drivewright as other package managers than npm lay it out.
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, repoRoot, test } from '../support/project';

test("init from pnpm's store names the tarball that it came from, and pnpm's commands", async ({ project }) => {
  const store = 'app/node_modules/.pnpm/drivewright@file+dw.tgz/node_modules/drivewright';
  for (const part of ['dist', 'templates', 'package.json'])
    cpSync(join(repoRoot, part), project.path(`${store}/${part}`), { recursive: true });
  symlinkSync(join(repoRoot, 'node_modules'), project.path(`${store}/node_modules`));
  project.write({ 'app/package.json': JSON.stringify({ devDependencies: { drivewright: 'file:vendor/dw.tgz' } }) });

  const env = { npm_config_user_agent: 'pnpm/10.0.0 npm/? node/v22.0.0' };
  const { output } = await project.start([`${store}/dist/src/cli/main.js`, 'init', 'other'], env).done;
  expect(output).toContain('pnpm install\n  pnpm exec playwright test');
  expect(JSON.parse(project.read('other/package.json')).devDependencies.drivewright).toBe('file:../app/vendor/dw.tgz');
});

test("doctor asks Yarn's Plug'n'Play where the peers are, and names Yarn's command for a missing one", async ({
  project,
}) => {
  project.write({
    'cache/playwright/package.json': '{ "version": "1.62.7" }',
    'modules/pnpapi.js': `exports.resolveToUnqualified = (name) => {
      if (name !== '@playwright/test') throw new Error("it isn't declared in your dependencies");
      return ${JSON.stringify(project.path('cache/playwright'))};
    };`,
    '.pnp.cjs': `process.versions.pnp = '3';`,
  });
  const { output } = await project.runCommand(['doctor'], {
    NODE_OPTIONS: '--require ./.pnp.cjs',
    NODE_PATH: project.path('modules'),
    npm_config_user_agent: 'yarn/4.9.0 npm/? node/v22.0.0',
  });
  expect(output).toMatch(
    /ok +@playwright\/test 1\.62\.7\nfailed +selenium-webdriver\n.*`yarn add --dev selenium-webdriver@/,
  );
});
