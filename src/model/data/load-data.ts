import { extname } from 'node:path';
import { FileError } from '../../errors';
import { findFile } from '../files/find-file';
import { readText } from '../files/read-text';
import { readCsv, type DataOptions } from './read-csv';
import { readJson } from './read-json';
import { readYaml } from './read-yaml';

const readers: Record<string, (path: string, text: string, options?: DataOptions) => unknown> = {
  '.json': readJson,
  '.yaml': readYaml,
  '.yml': readYaml,
  '.csv': readCsv,
  '.tsv': readCsv,
};

/**
 * Reads test data from a JSON, YAML or CSV file. A CSV file gives one `{ header: text }` for each row.
 * `T` describes the whole file, and is not checked.
 *
 * @example
 * const searches = loadData<{ term: string }[]>('data/searches.csv');
 */
export function loadData<T = Record<string, string>[]>(path: string | URL, options?: DataOptions): T {
  const file = findFile(path, loadData);
  const read = readers[extname(file).toLowerCase()];
  if (!read) throw new FileError(`Cannot read ${file}: loadData reads ${Object.keys(readers).join(', ')} files.`);
  const text = readText(file, options);
  if (!text.trim()) throw new FileError(`${file} is empty.`);
  return read(file, text, options) as T;
}
