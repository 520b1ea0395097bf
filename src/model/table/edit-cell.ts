// Edits a cell in place: opens its editor, enters the value and saves it.
import type { Locator } from '../../api/public-types';
import { TableError } from '../../errors';
import { fieldState, findEditor, leaveField } from '../../in-page/scripts/table';
import type { Field } from '../../in-page/table/editing';
import type { RowRequest } from '../../in-page/table/locating';
import { describe, textsOf } from './criteria';
import { derive } from './derive';
import type { EditOptions } from './types';
import type { TableReader } from './reader';

export interface Edit extends EditOptions {
  request: RowRequest & { column: string };
  cell: Locator;
  value: string;
}

async function enter(editor: Locator, { kind }: Field, value: string, timeout?: number): Promise<void> {
  if (kind === 'toggle' && !/^(true|false)$/.test(value))
    throw new TableError(`A checkbox takes true or false, not ${describe(value)}.`);
  if (kind === 'select') await editor.selectOption(value, { timeout });
  else if (kind === 'toggle') await editor.setChecked(value === 'true', { timeout });
  else if (kind === 'text') await editor.fill(value, { timeout });
  else {
    if ((await editor.getAttribute('aria-expanded', { timeout })) !== 'true') await editor.click({ timeout });
    await editor.page().getByRole('listbox').getByRole('option', { name: value, exact: true }).click({ timeout });
  }
}

export async function editCell(reader: TableReader, { request, cell, value, open, save }: Edit): Promise<void> {
  const { column, description } = request;
  const { timeout } = reader.settings;
  const goal = `edit row ${description} of`;
  const editor = derive(reader.root, `row(${description}).editor(${describe(column)})`, findEditor, request);

  await cell.waitFor({ state: 'attached', timeout });
  const before = textsOf(await reader.ready(goal), column);
  let field = await reader.inspect(editor, fieldState);
  const staysOpen = !!field && !field.isDisabled && !open;
  if (!staysOpen) {
    await (open ? open.click({ timeout }) : cell.dblclick({ timeout }));
    await reader.until(goal, async () => {
      field = await reader.inspect(editor, fieldState);
      return field ? undefined : 'no editor opened. If a double click does not open it, pass `open`';
    });
  }
  if (!field) return;

  await enter(editor, field, value, timeout);
  if (save) await save.click({ timeout });
  else if (field.kind === 'text') await editor.press('Enter', { timeout });

  // Some editors save only when they lose the focus.
  const leaveAfter = staysOpen || field.kind !== 'text' ? 0 : reader.shortWait;
  await reader.until(goal, async (now, { idle }) => {
    const still = await reader.inspect(editor, fieldState);
    if (still && !save && !still.isInvalid && idle >= leaveAfter) await reader.inspect(editor, leaveField);
    if (still && !staysOpen && !(open && still.isDisabled)) {
      return `the editor is still open. ${still.isInvalid ? 'It refuses the value' : 'If Enter does not save, pass `save`'}`;
    }
    const texts = textsOf(now, column);
    const isShown = texts.some((text, at) => text !== before[at]);
    return isShown || idle >= reader.settleTime ? undefined : 'the cell may still change';
  });
}
