// Stacks name our sources, and a user's own frames are still told from them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, repoRoot, test } from '../support/project';

test("a frame of ours names its line in the source, and a call's place is the user's", async ({ project }) => {
  project.configure({ reporter: 'list' });
  project.write({
    'a.spec.ts': `import { loadData, test } from 'drivewright';
      const { CallSite } = require(${JSON.stringify(join(repoRoot, 'dist/src/base/call-site'))});
      class Path extends URL {
        get protocol() {
          console.log('stack', JSON.stringify([new Error().stack, new CallSite().setStack(new Error()).stack]));
          return super.protocol;
        }
      }
      test('reads', () => void loadData(new Path(require('node:url').pathToFileURL('package.json'))));`,
  });
  const { exitCode, output } = await project.runTests();
  expect(exitCode, output).toBe(0);
  const [whole, stamped] = JSON.parse(/^stack (.*)/m.exec(output)![1]!) as [string, string];
  const [, file, line] = /at loadData \((.*\.ts):(\d+):/.exec(whole)!;
  expect(readFileSync(file!, 'utf8').split('\n')[Number(line) - 1]).toContain('findFile(path');
  expect(new Set(stamped.match(/[\w.-]+\.[jt]s:\d+/g))).toEqual(new Set(['a.spec.ts:5', 'a.spec.ts:9']));
});
