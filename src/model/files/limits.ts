import { FileError } from '../../errors';

/** How deeply lists and maps may nest in a JSON or YAML file. */
export const MAX_DEPTH = 100;

export function tooDeep(place: string): FileError {
  return new FileError(`${place}: the data is nested deeper than the limit of ${MAX_DEPTH} levels.`);
}
