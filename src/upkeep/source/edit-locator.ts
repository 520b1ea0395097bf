// Finds where a link of a locator is written, in a script or a locator file, and gives the edits that change it.
import { FileError } from '../../errors';
import { cssOf } from '../../memory/finder-code';
import type { Finder, Link } from '../../memory/types';
import { placeholdersIn } from '../../model/locator-file/placeholders';
import { editCall } from './edit-call';
import { editEntry, findEntry } from './edit-entry';
import { editText } from './edit-text';
import { DefinitionFinder, fits } from './find-definition';
import { valuesOf } from './link-values';
import { startOf } from './locator-calls';
import type { Edit } from './patch';
import { rangeOf } from './script';
import type { SourceFile } from './source-file';
import type { Sources } from './sources';
import { StringExpression } from './string-expression';
import { fillings } from './template';

export interface WrittenLocator {
  file: SourceFile;
  offset: number;
  /** Where its call or entry ends. */
  end: number;
  /** Whether a part of its text comes from a parameter, a placeholder or a constant. */
  hasValues: boolean;
  /** Whether it may also be the source of another link, which has other values for its parameters. */
  mayGive(other: Link): boolean;
  /** The smallest edits that make it find by `finders`. Nothing if they cannot be written there. */
  edit(finders: Finder[]): Edit[] | undefined;
}

function written(sources: Sources, link: Link, specs: string[]): WrittenLocator | undefined {
  if (link.entry && link.site) {
    const entry = findEntry(sources.file(link.site.file, link.entry.encoding), link.entry);
    const hasValues = placeholdersIn(entry.value).length > 0;
    // An alias of the entry has another name, and the same code.
    const mayGive = (other: Link): boolean =>
      other.site?.file === link.site?.file && (other.entry?.name === link.entry?.name || other.code === link.code);
    return {
      file: entry.file,
      offset: entry.start,
      end: entry.end,
      hasValues,
      mayGive,
      edit: (finders) => editEntry(entry, link, finders),
    };
  }
  const source = new DefinitionFinder(sources, link, specs);
  if (link.option) {
    const from = valuesOf(link)[0]?.text ?? '';
    const literal = source.option(link.option, from);
    if (!literal) return undefined;
    const edit = ([finder, ...others]: Finder[]): Edit[] | undefined => {
      const to = finder && !others.length && cssOf(finder);
      return to && to !== from ? editText(source, literal, { from, to, kind: 'selector' }) : undefined;
    };
    const mayGive = (other: Link): boolean =>
      other.option === link.option && fillings(literal.texts, valuesOf(other)[0]?.text ?? '').length > 0;
    const { script, node, holes } = literal;
    return {
      file: script.file,
      offset: rangeOf(node).start,
      end: rangeOf(node).end,
      hasValues: holes.length > 0,
      mayGive,
      edit,
    };
  }
  const definition = source.call();
  if (!definition) return undefined;
  const { script, text } = definition.call;
  const hasValues = !!text && !definition.values.isPattern && new StringExpression(script, text).holes.length > 0;
  const edit = (finders: Finder[]): Edit[] | undefined => editCall(source, definition, finders);
  const mayGive = (other: Link): boolean =>
    other.form === link.form &&
    (link.form === 'by' || other.site?.file === link.site?.file) &&
    valuesOf(other).some((values) => fits(definition.call, values));
  const { end } = rangeOf(definition.call.node);
  return { file: script.file, offset: startOf(definition.call), end, hasValues, mayGive, edit };
}

/** `specs` are the files of tests that use the link. Throws a `FileError` that says why, if it cannot be found. */
export function findLocator(sources: Sources, link: Link, specs: string[]): WrittenLocator {
  const locator = written(sources, link, specs);
  if (!locator) throw new FileError('The source does not show one place where it is written.');
  return {
    ...locator,
    edit(finders) {
      const edits = locator.edit(finders);
      for (const { file } of edits ?? []) {
        if (file.path.includes('node_modules')) throw new FileError('It is written in an installed package.');
        if (!file.isIntact)
          throw new FileError(`${file.path} cannot be written back in its encoding without other changes.`);
      }
      return edits;
    },
  };
}
