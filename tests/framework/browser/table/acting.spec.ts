import { Table } from 'drivewright';
import { expect, test } from '../../support/browser-test';
import { script, table as markup } from './pages';

const sortable = (onClick: string) =>
  markup(['Id']) +
  script(`let sign = 0;
    const header = t.querySelector('th');
    const sort = () => draw([10, 2, 33].sort((a, b) => sign * (a - b)));
    header.onclick = () => { sign = sign > 0 ? -1 : 1; ${onClick} };
    sort();`);

const headers = {
  'says nothing': 'setTimeout(sort, 60)',
  'shows a rank that nothing marks as one': `header.innerHTML = 'Id <sup>1</sup>'; sort()`,
  'changes before the rows': `header.ariaSort = sign > 0 ? 'ascending' : 'descending'; setTimeout(sort, 60)`,
};

for (const [name, onClick] of Object.entries(headers)) {
  test(`sorts by a header that ${name}`, async ({ page, show }) => {
    await show(sortable(onClick));
    const table = new Table(page.locator('#t'));
    for (const order of ['desc', 'desc', 'asc'] as const) {
      await table.sortBy('Id', order);
      expect(await table.column('Id')).toEqual(order === 'asc' ? ['2', '10', '33'] : ['33', '10', '2']);
    }
  });
}

test('fails on a header that does not sort', async ({ page, show }) => {
  await show(sortable(''));
  await expect(new Table(page.locator('#t'), { settleTime: 20 }).sortBy('Id')).rejects.toThrow('after 3 clicks');
});

test('written dates are sorted as dates, and those that cannot be placed need `compare`', async ({ page, show }) => {
  const reversing = (texts: string[], onClick = '') =>
    markup(
      ['Day'],
      texts.map((text) => [text]),
    ) + script(`t.tHead.onclick = ({ target }) => { body.append(body.rows[0]); ${onClick} }`);
  const table = new Table(page.locator('#t'));
  await show(reversing(['August 9, 2021', 'May 2, 2020']));
  await expect(table).not.toBeSortedBy('Day', 'asc');
  await table.sortBy('Day', 'asc');
  expect(await table.column('Day')).toEqual(['May 2, 2020', 'August 9, 2021']);

  await show(reversing(['2 days ago', '3 weeks ago']));
  await expect(expect(table).toBeSortedBy('Day')).rejects.toThrow('Pass `compare`');
  await expect(expect(table).not.toBeSortedBy('Day')).rejects.toThrow('Pass `compare`');
  await expect(table.sortBy('Day')).rejects.toThrow('Pass `compare`');

  await show(reversing(['2 days ago', '3 weeks ago'], 'target.ariaSort = "ascending"'));
  await table.sortBy('Day');
  expect(await table.column('Day')).toEqual(['3 weeks ago', '2 days ago']);
});

/** `opensOn` puts a field in the cell, and `savesOn` stores its value a little later. */
const editable = (opensOn: string, savesOn: string, field = '<input required>') =>
  markup(
    ['Id', 'Name'],
    [
      [1, 'Ann'],
      [2, 'Bob'],
    ],
  ) +
  '<button id="edit">Edit</button><button id="save">Save</button>' +
  script(`const cell = body.rows[1].cells[1];
    let field;
    function store() {
      if (!field.checkValidity() || !field.isConnected) return;
      const { value } = field;
      field.onblur = null;
      cell.textContent = 'Bob';
      setTimeout(() => (cell.textContent = value), 60);
    }
    ${opensOn} = () => {
      if (field?.isConnected) return;
      cell.innerHTML = '${field}';
      (field = cell.firstChild).focus();
      ${savesOn} = ({ key = 'Enter' }) => void (key === 'Enter' && store());
    };`);

test('edits with the usual kinds of editor', async ({ page, show }) => {
  const buttons = { open: page.locator('#edit'), save: page.locator('#save') };
  const editors = [
    [editable('cell.ondblclick', 'field.onkeydown')],
    [editable('cell.onclick', 'field.onblur')],
    [editable('cell.ondblclick', 'field.onchange', '<select><option>Bob<option>Cy</select>')],
    [editable('edit.onclick', 'save.onclick'), buttons],
  ] as const;
  for (const [html, options] of editors) {
    await show(html);
    const table = new Table(page.locator('#t'));
    await table.row({ Name: 'Bob' }).edit('Name', 'Cy', options);
    expect(await page.locator('#body').innerHTML()).toContain('<td>Ann</td></tr><tr><td>2</td><td>Cy</td>');
  }
});

test('edits fields that are always there', async ({ page, show }) => {
  const saved = 'onchange="document.title += this.type"';
  await show(
    markup(
      ['Id', 'Count', 'Gift', 'Note'],
      [[1, `<input value=1 ${saved}>`, `<input type=checkbox ${saved}>`, '<div contenteditable>x</div>']],
    ),
  );
  const row = new Table(page.locator('#t')).row({ Id: 1 });
  await row.edit('Count', 5);
  await row.edit('Gift', true);
  await row.edit('Note', 'Fragile');
  expect(await row.values()).toEqual({ Id: '1', Count: '5', Gift: 'true', Note: 'Fragile' });
  await expect(page).toHaveTitle('textcheckbox');
  await expect(row.edit('Gift', 'yes')).rejects.toThrow('takes true or false');
});

test('an edit that cannot be made says why', async ({ page, show }) => {
  await show(editable('cell.ondblclick', 'field.onkeydown'));
  const row = new Table(page.locator('#t'), { timeout: 700 }).row({ Id: 2 });
  await expect(row.edit('Id', 3)).rejects.toThrow('no editor opened');
  await expect(row.edit('Name', '')).rejects.toThrow('It refuses the value');
});
