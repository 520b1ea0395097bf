import { Table, type TableOptions } from 'drivewright';
import { expect, test } from '../../support/browser-test';
import { cells, row } from './pages';

const head = `<tr>${cells('th', ['Name', 'Age'])}</tr>`;
const body = row('Ann', 31) + row('Bob', 42);
const people = [
  { Name: 'Ann', Age: '31' },
  { Name: 'Bob', Age: '42' },
];
const aria = (role: string, texts: unknown[], attributes = '', firstColumn = 0) =>
  `<div role="row" ${attributes}>${texts
    .map(
      (text, at) =>
        `<span role="${role}" ${firstColumn ? `aria-colindex="${firstColumn + at}"` : ''}>${String(text)}</span>`,
    )
    .join('')}</div>`;
const ariaHead = aria('columnheader', ['Name', 'Age']);
const ariaBody = aria('gridcell', ['Ann', 31]) + aria('gridcell', ['Bob', 42]);
const divs = (name: string, texts: unknown[]) => `<div class="${name}">${cells('span', texts)}</div>`;

const shapes: Record<string, [html: string, rows?: object[], options?: TableOptions]> = {
  'no thead': [`<table>${head}${body}</table>`],
  'td in thead': [`<table><thead>${row('Name', 'Age')}</thead>${body}</table>`],
  'a bold first row': [`<table>${row('<b>Name</b>', '<b>Age</b>')}${body}</table>`],
  'no header': [`<table>${row('Ann', 31)}</table>`, [{ 'Column 1': 'Ann', 'Column 2': '31' }]],
  'row headers': [`<table>${head}<tr><th>Ann<td>31<tr><th scope=row>Bob<td>42</table>`],
  'caption and footer': [`<table><caption>People</caption>${head}<tfoot>${row('Sum', 73)}</tfoot>${body}</table>`],
  'sections and a repeated header': [
    `<table><thead>${head}<tbody><tr><th colspan=2>A${row('Ann', 31)}<tbody>${head}<tr><td colspan=2>B${row('Bob', 42)}</table>`,
  ],
  'a filter row': [
    `<table><thead>${head}<tr><th><input value=a><th><select><option>Any</select></thead>${body}</table>`,
  ],
  'sort marks and CSS case': [
    `<table style="text-transform:uppercase"><tr><th><button>Name ▲</button><th>Age<i aria-hidden=true>sort</i>${body}</table>`,
  ],
  'hidden rows and columns': [
    `<table><tr><th hidden>Id<th>Name<th>Age<tr><td hidden>1<td>Ann<td>31<tr hidden><td><td>Cy<td>5
     <tr><td style="display:none">2<td>Bob<span hidden>by</span><td>42</table>`,
  ],
  'a collapsed column': [
    `<table><colgroup><col><col style="visibility:collapse"><col></colgroup><tr><th>Name<th>Id<th>Age${row('Ann', 1, 31)}${row('Bob', 2, 42)}</table>`,
  ],
  'a hidden header': [`<table><thead hidden>${head}</thead>${body}</table>`],
  spans: [
    `<table><tr><th>A<th>B<th>C<tr><td rowspan=2>1<td>2<td>3<tr><td colspan=2>4</table>`,
    [
      { A: '1', B: '2', C: '3' },
      { A: '1', B: '4', C: '4' },
    ],
  ],
  'grouped headers': [
    `<table><thead><tr><th rowspan=2>Shop<th colspan=2>Q1<th>Q2<tr><th>Sales<th>Staff<th>Sales</thead>${row('x', 1, 2, 3)}</table>`,
    [{ Shop: 'x', 'Q1 / Sales': '1', Staff: '2', 'Q2 / Sales': '3' }],
  ],
  'blank and equal headers': [
    `<table><tr><th><input type=checkbox><th>A<th>A${row('<input type=checkbox checked>', 1, 2)}</table>`,
    [{ 'Column 1': 'true', A: '1', 'A (2)': '2' }],
  ],
  'nested tables': [
    `<table>${head}${row('Ann', `<table><tr><th>x${row('y')}</table>`)}<tr><td colspan=2><table>${head}${body}</table></table>`,
    [{ Name: 'Ann', Age: 'x y' }],
  ],
  'fields, breaks and spaces': [
    `<table>${head}${row('<input value="Ann">', '<select><option>1<option selected>31</select>')}${row(' B<b>o</b>b<br>&nbsp;Ray\n', '')}</table>`,
    [people[0]!, { Name: 'Bob Ray', Age: '' }],
  ],
  'words that sound like loading': [
    `<table>${head}${row('Loading', 1)}${row('Processing', '<progress></progress>')}</table>`,
    [
      { Name: 'Loading', Age: '1' },
      { Name: 'Processing', Age: '' },
    ],
  ],
  'an empty notice': [`<table>${head}<tr><td colspan=2>No results</table>`, []],
  'a measuring row': [
    `<table><thead>${head}<tbody><tr aria-hidden=true style="height:0"><td>&nbsp;<td>&nbsp;${body}</table>`,
  ],
  'header and body in two tables': [`<div><table><thead>${head}</table></div><div><table>${body}</table></div>`],
  'a frozen column in its own table': [
    `<div style="display:flex"><table><tr><th>Name${row('Ann')}${row('Bob')}</table><table><tr><th>Age${row(31)}${row(42)}</table></div>`,
  ],
  'an ARIA grid': [`<div role=grid><div role=rowgroup>${ariaHead}</div><div role=rowgroup>${ariaBody}</div></div>`],
  'ARIA rows out of order, in pinned parts': [
    `<div role=grid>${aria('columnheader', ['Name', 'Age'], 'aria-rowindex=1', 1)}
     <div>${aria('gridcell', [42], 'aria-rowindex=3', 2)}${aria('gridcell', [31], 'aria-rowindex=2', 2)}</div>
     <div>${aria('gridcell', ['Ann'], 'aria-rowindex=2', 1)}${aria('gridcell', ['Bob'], 'aria-rowindex=3', 1)}</div></div>`,
  ],
  'an ARIA filter row, in pinned parts': [
    `<div role=grid>${['Name', 'Age']
      .map(
        (name, at) =>
          `<div role=rowgroup>${aria('columnheader', [name], 'aria-rowindex=1', at + 1)}${aria('gridcell', ['<input>'], 'aria-rowindex=2', at + 1)}</div>`,
      )
      .join('')}<div role=rowgroup>${aria('gridcell', ['Ann', 31], 'aria-rowindex=3', 1)}</div></div>`,
    [people[0]!],
  ],
  'rows placed by transforms': [
    `<div role=table style="height:90px">${ariaHead}${aria('cell', ['Bob', 42], 'style="position:absolute;transform:translateY(20px)"')}
     ${aria('cell', ['Ann', 31], 'style="position:absolute"')}</div>`,
  ],
  'rows without boxes': [
    `<div role=grid style="display:grid;grid-template-columns:1fr 1fr">${(ariaHead + ariaBody).replaceAll('role="row"', 'role="row" style="display:contents"')}</div>`,
  ],
  'shadow DOM with slots': [
    `<div><template shadowrootmode=open><table>${head}${row('<slot name=a></slot>', 31)}${row('Bob', 42)}</table></template><b slot=a>Ann</b></div>`,
  ],
  'plain divs': [
    divs('head', ['Name', 'Age']) + divs('line', ['Ann', 31]) + divs('line', ['Bob', 42]),
    people,
    { selectors: { header: '.head > span', row: '.line' } },
  ],
};

test('reads the shapes that tables come in', async ({ page, show }) => {
  await show(
    Object.entries(shapes)
      .map(([name, [html]]) => `<section title="${name}">${html}</section>`)
      .join(''),
  );
  for (const [name, [, rows = people, options]] of Object.entries(shapes)) {
    expect.soft(await new Table(page.getByTitle(name, { exact: true }), options).rows(), name).toEqual(rows);
  }
});

test('reads under a strict content security policy', async ({ page, site }) => {
  await page.goto(site.html('/', `<table>${head}${body}</table>`, { 'content-security-policy': "default-src 'none'" }));
  const table = new Table(page.locator('table'));
  expect(await table.headers()).toEqual(['Name', 'Age']);
  expect(await table.column('age')).toEqual(['31', '42']);
  await expect(table.row({ Name: 'Bob' }).cell('Age')).toHaveText('42');
});

test('reads a table in a frame', async ({ page, show, site }) => {
  await show(`<iframe src="${site.html('/inner', `<table>${head}${body}</table>`)}"></iframe>`);
  const table = new Table(page.frameLocator('iframe').locator('table'));
  expect(await table.rows()).toEqual(people);
  await expect(table.row({ Name: 'Bob' }).cell('Age')).toHaveText('42');
});

test('refuses a locator that holds two tables', async ({ page, show }) => {
  await show(`<table>${head}${body}</table>`.repeat(2));
  await expect(new Table(page.locator('body')).rows()).rejects.toThrow('holds 2 tables');
});
