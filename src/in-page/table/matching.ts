// Finds a column by name and rows by content. Node and the page both use it, so the two cannot disagree.
export interface ColumnName {
  name: string;
  /** The labels from the outermost group down to its own. */
  path: string[];
  /** Its label without a digit that may be the rank of a sort. */
  bareLabel?: string;
  /** The grid has drawn its header, but draws its cells only when they are scrolled into view. */
  isUndrawn?: boolean;
}

/** One entry of a row's criteria, in a form that survives JSON. */
export type Condition = { column: string } & ({ text: string } | { source: string; flags: string });

export interface Matching {
  /** A column has its own label; with its groups' if another shares that; and with a number if it still does. */
  withNames<T extends { path: string[]; place: number }>(
    this: void,
    columns: T[],
    byPlace?: boolean,
  ): (T & { name: string })[];
  /** Throws unless `name` means exactly one column, whose cells are drawn unless only its `header` is needed. */
  columnIndex(this: void, columns: ColumnName[], name: string, need?: 'header'): number;
  /** Gives a function that counts the conditions which a row's texts miss. */
  missCounter(this: void, columns: ColumnName[], conditions: Condition[]): (texts: string[]) => number;
}

export function matching(Failure: new (message: string) => Error = Error): Matching {
  const tidy = (text: string): string => text.normalize().replace(/\s+/g, ' ').trim();
  const list = (columns: ColumnName[]): string => columns.map(({ name }) => JSON.stringify(name)).join(', ');

  const withNames: Matching['withNames'] = (columns, byPlace) => {
    const labels = columns.map(({ path, place }, index) => path.at(-1) ?? `Column ${(byPlace ? place : index) + 1}`);
    const taken = new Set<string>();
    return columns.map((column, index) => {
      const label = labels[index] as string;
      const base = (labels.indexOf(label) !== labels.lastIndexOf(label) && column.path.join(' / ')) || label;
      let name = base;
      for (let count = 2; taken.has(name); count++) name = `${base} (${count})`;
      taken.add(name);
      return { ...column, name };
    });
  };

  function columnIndex(columns: ColumnName[], name: string, need?: 'header'): number {
    const index = findColumn(columns, name);
    if (need || !columns[index]?.isUndrawn) return index;
    throw new Failure(
      `The grid draws column ${JSON.stringify(name)} only while it is in view. Scroll to it, widen the viewport, or use allRows().`,
    );
  }

  function findColumn(columns: ColumnName[], name: string): number {
    const exact = columns.findIndex((column) => tidy(column.name) === tidy(name));
    if (exact >= 0) return exact;
    // CSS often changes a header's case, so what the user reads may not be what the page holds.
    const wanted = tidy(name).toLowerCase();
    const named = columns.filter(({ name, path }) =>
      [name, path.join(' / '), path.join(' '), ...path.slice(-1)].some((alias) => tidy(alias).toLowerCase() === wanted),
    );
    const [first, ...others] = named.length
      ? named
      : columns.filter(({ bareLabel }) => bareLabel?.toLowerCase() === wanted);
    if (!first) throw new Failure(`Unknown column ${JSON.stringify(name)}. The table has ${list(columns) || 'none'}.`);
    if (others.length)
      throw new Failure(`Ambiguous column ${JSON.stringify(name)}. Use one of ${list([first, ...others])}.`);
    return columns.indexOf(first);
  }

  const missCounter: Matching['missCounter'] = (columns, conditions) => {
    const tests = conditions.map((condition) => {
      const index = columnIndex(columns, condition.column);
      const wanted = 'text' in condition ? tidy(condition.text) : new RegExp(condition.source, condition.flags);
      return ({ [index]: text = '' }: string[]) =>
        typeof wanted === 'string' ? text.normalize() === wanted : text.search(wanted) >= 0;
    });
    return (texts) => tests.filter((test) => !test(texts)).length;
  };

  return { withNames, columnIndex, missCounter };
}
