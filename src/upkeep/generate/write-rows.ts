// Writes a table as a `Table`, and a repeated block as a method that picks one by its text.
import type { ListFound, Located, TableFound } from '../../in-page/generate/types';
import type { ModelClass } from '../pages/classes';
import { chainCode } from '../pages/code';
import { itemWords, listWords, sectionWords, singular, unstyled } from '../pages/list-names';
import { camelCase, contextsOf, fieldName, nameWith, pascalCase, subjectOf, wordsIn } from '../pages/names';
import type { Generation } from './generation';

/** `on` is the code of the document that it is in. Returns the code that refers to the table. */
export function writeTable(generation: Generation, table: TableFound, on?: string): string | undefined {
  const { writer, coverage } = generation;
  const { element, finders, known, parts, next, previous } = table;
  let code = coverage.members[known ?? -1]?.kind === 'table' ? coverage.codeOf(known, writer.cls) : undefined;
  if (finders) {
    const subject = [subjectOf(unstyled(element)), sectionWords(element)].find((words) => words.length) ?? [];
    const words = [...subject.filter((word) => word !== 'table'), 'table'];
    const name = generation.name(
      [[], ...contextsOf(element)].map((context) => camelCase([...new Set([...context, ...words])])),
    );
    const pager = { next: next && { finders: next }, previous: previous && { finders: previous } };
    writer.addField(name, { finders }, { on, table: pager });
    code = `this.${name}`;
  }
  for (const part of code ? parts : []) {
    const own = nameWith({ ...part.element, name: part.element.kind === 'toggle' ? 'row' : part.element.name });
    const name = generation.name([own, camelCase(['row', ...wordsIn(own)])], '()');
    const signature = `${name}(row${writer.typed(writer.use('RowCriteria', true))})${writer.typed(writer.use('Locator', true))}`;
    writer.addMethod(signature, [chainCode(`return ${code}.row(row).root`, writer.calls(name, part))]);
  }
  return code;
}

function writeParts(generation: Generation, component: ModelClass, parts: Located[]): string[] {
  const { project } = generation;
  const [writer, taken] = [project.writer(component), project.namesIn(component)];
  return parts.map((part) => {
    // In a `ProductCard`, the class `product-price` says `price`.
    const prefix = new RegExp(`(?<=^| )(${wordsIn(component.name).join('|')})[-_]+`, 'gu');
    const attributes = { ...part.element.attributes, class: part.element.attributes?.class?.replace(prefix, '') ?? '' };
    const name = fieldName({ ...part.element, attributes, area: undefined, path: undefined, item: undefined }, taken);
    taken.add(name);
    writer.addField(name, part, { entryPrefix: component.name.replace(/(?<=.)(Item|Card)$/, '') });
    return `${component.name}.${name}`;
  });
}

/** `components` are those to which the list may refer. */
export function writeList(generation: Generation, list: ListFound, components: ModelClass[], on = 'this.page'): void {
  const { project, writer, coverage } = generation;
  const { finders, parts, known } = list;
  if (known !== undefined) {
    // A component that stands in the same file gains what its block has gained.
    const own = coverage.members[known]?.component;
    if (own?.file === writer.cls.file) generation.added.push(...writeParts(generation, own, parts));
    return;
  }
  if (!finders) return;
  const words = itemWords(list.element, list.item);
  // "Items" says little, so the heading above them comes first, unless that is the page's.
  const first = words.join() === 'item' && list.isAfterHeading ? [sectionWords(list.element)] : [];
  const contexts = [...first, [], ...contextsOf(list.element)].map((context) =>
    context.filter((word) => !words.includes(singular([word])[0] ?? '')),
  );
  const all = generation.name(contexts.map((context) => camelCase([...context, ...listWords(words)])));
  const one = generation.name(
    contexts.map((context) => camelCase([...context, ...words])),
    '()',
  );
  writer.addGetter(all, 'Locator', on, writer.calls(all, { finders }));

  const filter = list.hasExactTitle
    ? `filter({ has: ${on}.getByText(text, { exact: true }) })`
    : 'filter({ hasText: text })';
  const signature = (type: string): string => `${one}(text${writer.typed('string')})${writer.typed(type)}`;
  const existing = components[list.component ?? -1];
  const [only, another] = parts;
  if (!existing && !another) {
    const inner = only && only.element.kind !== 'content' ? writer.calls(`${one} ${nameWith(only.element)}`, only) : [];
    return writer.addMethod(signature(writer.use('Locator', true)), [
      chainCode(`return this.${all}`, [filter, ...inner]),
    ]);
  }
  const suffix = /^(item|card|tile)$/.test(words.at(-1) ?? '')
    ? []
    : [/card/i.test(list.item.attributes?.class ?? '') ? 'card' : 'item'];
  const component = existing ?? project.createPart(writer.cls, pascalCase([...words, ...suffix]));
  if (!existing) writeParts(generation, component, parts);
  const local = project.importClass(writer.cls.file, component);
  writer.addMethod(signature(local), [`return new ${local}(this.${all}.${filter});`]);
}
