import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A script that defines the real `React` and `ReactDOM`. */
export function reactSource() {
  return ['react', 'react-dom']
    .map((name) => join(dirname(require.resolve(`${name}/package.json`)), `umd/${name}.production.min.js`))
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
}
