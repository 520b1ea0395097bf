// What is kept in the user's cache folder to make starts quicker.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { internal } from '../support/internals';
import { expect, type Project, test } from '../support/project';

const ownCache = (project: Project) => ({
  XDG_CACHE_HOME: project.path('cache'),
  PATH: process.env.PATH + delimiter + join(internal('launch/find-program.js').toolsFolder(), 'bin'),
});
const kept = (project: Project, kind: string) =>
  readdirSync(project.path(`cache/drivewright/${kind}`)).map((name) =>
    project.path(`cache/drivewright/${kind}/${name}`),
  );

test("Firefox gets the last one's compiled scripts and nothing else, and starts after a downgrade", async ({
  project,
  site,
}) => {
  project.nodeArgs = [];
  project.write({
    'playwright.config.ts': `import { defineConfig } from 'drivewright';
      export default defineConfig({ workers: 1, use: { browserName: 'firefox' }, projects: [{ name: 'a' }, { name: 'b' }, { name: 'c' }] });`,
    'start.spec.ts': `import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
      import { crc32 } from 'node:zlib';
      import { test, expect } from 'drivewright';
      test('starts', async ({ page, driver }, { project }) => {
        const profile = (await driver.getCapabilities()).get('moz:profile');
        console.log('compiled:', existsSync(profile + '/startupCache/scriptCache-current.bin'));
        await page.goto('${site.html('/', 'Shop')}');
        expect(await page.evaluate('document.cookie + localStorage.length')).toBe('0');
        await page.evaluate('document.cookie = "user=telltale; max-age=999"; localStorage.user = "telltale"');
        if (project.name !== 'b') return;
        const file = 'cache/drivewright/firefox/' + readdirSync('cache/drivewright/firefox')[0];
        const bytes = readFileSync(file);
        bytes.write('LastVersion=9', bytes.indexOf('LastVersion=1'));
        bytes.writeUInt32LE(crc32(bytes.subarray(8)), 4);
        writeFileSync(file, bytes);
      });`,
  });
  const { exitCode, output } = await project.runTests([], { ...ownCache(project), DEBUG: 'drivewright:launch' });
  expect(exitCode, output).toBe(0);
  expect(output.match(/(?<=compiled: )\w+/g)).toEqual(['false', 'true', 'false']);
  expect(output).not.toContain('the start is tried again');
  const [bytes, ...others] = kept(project, 'firefox').map((path) => readFileSync(path));
  expect([bytes!.includes('LastVersion=1'), bytes!.includes('telltale'), others]).toEqual([true, false, []]);
  expect(kept(project, 'code'), 'the workers keep their code too').not.toEqual([]);
});

test('kept code gives what the source does, whatever happens to the source or the cache', async ({ project }) => {
  const bundle = (word: string) => ({
    'playwright/lib/big.js': `'use strict';\nexports.tell = () => ['${word}', require('./small'), /big.js:\\d+:\\d+/.exec(Error().stack)[0]];\n//${'.'.repeat(300_000)}`,
  });
  project.write({ ...bundle('old'), 'playwright/lib/small.js': 'module.exports = 7', blocked: '' });
  const run = async (env = {}) =>
    (
      await project.start(['-p', `require('./playwright/lib/big').tell().join()`], { ...ownCache(project), ...env })
        .done
    ).output;
  const plain = await run({ NODE_DISABLE_COMPILE_CACHE: '1' });
  expect(plain).toMatch(/^old,7,big.js:2:\d+\n$/);
  expect(readdirSync(project.dir)).not.toContain('cache');

  expect(await run()).toBe(plain);
  const [file] = kept(project, 'code') as [string];
  const written = () => statSync(file).mtimeMs;
  const first = written();
  expect([await run(), written()], 'it is used as it is').toEqual([plain, first]);

  // V8 itself compares only the lengths.
  project.write(bundle('new'));
  const changed = plain.replace('old', 'new');
  expect(await run()).toBe(changed);
  for (const damage of [(bytes: Buffer) => bytes.fill(255, 60), (bytes: Buffer) => bytes.subarray(0, 3)]) {
    const damaged = damage(readFileSync(file));
    writeFileSync(file, damaged);
    expect([await run(), readFileSync(file).equals(damaged)]).toEqual([changed, false]);
  }
  expect(await run({ XDG_CACHE_HOME: project.path('blocked') })).toBe(changed);
  project.write({ 'homeless.js': `require('os').homedir = () => { throw new Error('no home'); };` });
  expect(await run({ XDG_CACHE_HOME: undefined, HOME: undefined, NODE_OPTIONS: '--require ./homeless.js' })).toBe(
    changed,
  );

  project.write({
    'playwright/lib/big.js': project.read('playwright/lib/big.js').replace(/.*/, '#!/usr/bin/env node'),
  });
  expect(await run()).toBe(changed);
});
