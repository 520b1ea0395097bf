import { existsSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { internal } from '../support/internals';
import { expect, test } from '../support/project';

test("a mirror's tests import the patched files of another package, and see the originals' data", ({ project }) => {
  const [{ Mirror }, { Patch }, { Sources }] = ['repair/mirror', 'source/patch', 'source/sources'].map((name) =>
    internal(`upkeep/${name}.js`),
  );
  const path = (name: string) => join(realpathSync(project.dir), name);
  const files = {
    'repo/e2e/package.json': '{}',
    'repo/e2e/tests/a.js': `module.exports = require('@acme/pages') + require('installed');`,
    'repo/pages/package.json': '{}',
    'repo/pages/index.js': `module.exports = 'old';`,
    'repo/pages/a.yaml': 'a: id==old',
    'repo/node_modules/installed/index.js': `module.exports = __dirname;`,
    'repo/node_modules/@acme/other/index.js': '',
    'repo/data/users.csv': 'Ann',
  };
  project.write(files);
  symlinkSync(path('repo/pages'), path('repo/node_modules/@acme/pages'), 'junction');
  const sources = new Sources(path('repo/e2e'));
  const edits = ['../pages/index.js', '../pages/a.yaml'].map((name) => {
    const start = sources.file(name).text.indexOf('old');
    return { file: sources.file(name), start, end: start + 3, text: 'new' };
  });

  const { config } = new Mirror(path('mirror'), { folder: sources.folder, projects: [] }, new Patch(edits));
  expect(createRequire(join(config, 'tests/a.js'))('./a.js')).toBe(`new${path('repo/node_modules/installed')}`);
  expect(readFileSync(join(config, '../pages/a.yaml'), 'utf8')).toBe('a: id==new');
  expect(existsSync(join(config, '../data/users.csv'))).toBe(true);
  for (const [name, content] of Object.entries(files)) expect(readFileSync(path(name), 'utf8')).toBe(content);
});
