// The one folder that a diagnosis writes to.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { writingTo } from '../../base/folders';

const FOLDER = 'drivewright-diagnosis';

/** The folder keeps itself out of Git, so that a diagnosis leaves the working tree clean. */
export function outputFolder(name: 'report' | 'replay'): string {
  writingTo('output', FOLDER, () => {
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(resolve(FOLDER, '.gitignore'), '*\n');
  });
  return resolve(FOLDER, name);
}
