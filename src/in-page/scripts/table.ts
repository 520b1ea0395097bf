// What a `Table` asks of the page.
export { fieldState, findEditor, leaveField } from '../table/editing';
export { findRow, findSortControl, revealRow } from '../table/locating';
export { matching } from '../table/matching';
export { signOfMoreRows } from '../table/more-rows';
export { backControl, controlState } from '../table/pager';
export { panTable } from '../table/panning';
export { readTable, scrollTable } from '../table/reading';

export const countOf = (elements: Element[]): number => elements.length;
