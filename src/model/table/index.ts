export { tableMatchers } from './matchers';
export { Table } from './table';
export type { TableRow } from './table-row';
export type { EditOptions, RowCriteria, RowValues, SortOrder, TableOptions } from './types';
