// The types that make a mistyped locator name a compile error.
import type { Values } from './placeholders';

/**
 * For each locator file, its names and their placeholders. `drivewright locators types` writes the declarations that
 * fill this in.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface LocatorFiles {}

/** What is known of a file without declarations. */
export type AnyNames = Record<string, string>;

type Known = keyof LocatorFiles;

type WithoutDots<Path> = Path extends `./${infer Rest}` | `../${infer Rest}` ? WithoutDots<Rest> : Path;

/** The declared files that `Path` can refer to. A computed path can refer to any. */
type Meant<Path extends string> = string extends Path
  ? Known
  : Extract<Known, WithoutDots<Path> | `${string}/${WithoutDots<Path> & string}`>;

type NameOf<File> = File extends unknown ? keyof File : never;

type Merged<File> = { [Name in NameOf<File>]: File extends Record<Name, infer Placeholders> ? Placeholders : never };

export type NamesIn<Path extends string> = [Meant<Path>] extends [never] ? AnyNames : Merged<LocatorFiles[Meant<Path>]>;

export type ValuesFor<Placeholders> = [Placeholders] extends [never]
  ? [values?: Record<string, never>]
  : string extends Placeholders
    ? [values?: Values]
    : [values: Record<Placeholders & string, string | number>];
