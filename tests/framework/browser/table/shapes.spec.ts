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
  'ranks of a sort': [
    `<table><tr><th><span>2</span> <a href=#>Name</a><th>Age <small class="sort-index">1</small>${body}</table>`,
  ],
  'a rank after a sort mark, and a written direction': [`<table><tr><th>Name ▲2<th>Age <i>(desc)</i>${body}</table>`],
  'digits that are part of a name': [
    `<table><tr><th><a href=#>CO<sub>2</sub></a><th>Line <b>1</b> ▲<th class=sortable><span>3</span>${row('a', 'b', 'c')}</table>`,
    [{ CO2: 'a', 'Line 1': 'b', 3: 'c' }],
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
  'groups that hold their columns': [
    `<div role=grid><div role=row><div role=columnheader>Shop</div>${['Q1', 'Q2']
      .map(
        (name) =>
          `<div role=columnheader>${name}<div><b role=columnheader>Sales</b><b role=columnheader>${name} staff</b></div></div>`,
      )
      .join('')}</div>${aria('gridcell', ['x', 1, 2, 3, 4])}</div>`,
    [{ Shop: 'x', 'Q1 / Sales': '1', 'Q1 staff': '2', 'Q2 / Sales': '3', 'Q2 staff': '4' }],
  ],
  'a group with a table of its columns': [
    `<table><thead><tr><th colspan=2>Person<table>${head}</table></thead>${body}</table>`,
  ],
  'groups that only their widths show': [
    `<div role=grid class=boxes><div role=row><span role=columnheader style="width:160px">Q1</span><span role=columnheader>Q2</span></div>
     ${aria('columnheader', ['Sales', 'Staff', 'Sales'])}${aria('gridcell', [1, 2, 3])}</div>`,
    [{ 'Q1 / Sales': '1', Staff: '2', 'Q2 / Sales': '3' }],
  ],
  'cells in another order than they are drawn': [
    `<div role=grid class=boxes>${ariaHead}${aria('gridcell', [31, 'Ann'], 'style="flex-direction:row-reverse;width:160px"')}</div>`,
    [people[0]!],
  ],
  'a pinned column in an ARIA table of its own': [
    `<div class=boxes style="display:flex"><div role=table>${aria('columnheader', ['Name'])}${aria('cell', ['Ann'])}${aria('cell', ['Bob'])}</div>
     <div role=table>${aria('columnheader', ['Age'])}${aria('cell', [31])}${aria('cell', [42])}</div></div>`,
  ],
  'pinned headers that are written after their rows': [
    `<div class=boxes style="display:flex"><div role=table>${aria('cell', ['Ann'])}${aria('columnheader', ['Name'])}</div>
     <div role=table>${aria('cell', [31])}${aria('columnheader', ['Age'])}</div></div>`.replaceAll(
      'role=table',
      'role=table style="display:flex;flex-direction:column-reverse"',
    ),
    [people[0]!],
  ],
  'a floating header for one pinned column': [
    `<div role=grid>${aria('gridcell', ['Ann', 31, 'x'], 'aria-rowindex=2', 1)}
     <div>${aria('columnheader', ['Age', 'Note'], 'aria-rowindex=1', 2)}</div><div>${aria('columnheader', ['Name'], 'aria-rowindex=1', 1)}</div></div>`,
    [{ Name: 'Ann', Age: '31', Note: 'x' }],
  ],
  'a real header over rows without roles': [
    `<div class=boxes><table style="border-spacing:0"><thead>${head}</table>${divs('line', ['Ann', 31])}${divs('line', ['Bob', 42])}</div>`,
  ],
  'an invisible copy of the header among the rows': [
    `<table><thead>${head}<tbody><tr style="visibility:hidden"><td>Name<i role=img aria-label=up></i><td>Age${body}</table>`,
  ],
  'a header that counts from its first drawn column': [
    `<div role=grid class=boxes>${aria('columnheader', ['Name', 'Age'], '', 1)}${aria('gridcell', ['Ann', 31], '', 2)}</div>`,
    [people[0]!],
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
  'a header with room for the scrollbar': [
    `<table><thead>${head.replace('</tr>', '<th style="width:12px"></th></tr>')}</table><table>${body}</table>`,
  ],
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
    '<style>.boxes :is([role=row], .line) { display: flex } .boxes :is(span, th) { width: 80px; padding: 0 }</style>' +
      Object.entries(shapes)
        .map(([name, [html]]) => `<section title="${name}">${html}</section>`)
        .join(''),
  );
  for (const [name, [, rows = people, options]] of Object.entries(shapes)) {
    expect.soft(await new Table(page.getByTitle(name, { exact: true }), options).rows(), name).toEqual(rows);
  }
});

test('the locator of a cell reads what its slot shows', async ({ page, show }) => {
  const grid = `<table>${head}${row('<slot name=a></slot>', '<slot name=b></slot>')}${row('Bob', '<slot></slot>')}</table>`;
  await show(
    `<div id=t><template shadowrootmode=open>${grid}</template><p slot=a>Ann</p><p slot=b><button>31</button></p></div>
     <table id=u>${head}${row('Bob', '<p><template shadowrootmode=open><b><slot></slot></b></template>42</p>')}</table>`,
  );
  const ann = new Table(page.locator('#t')).row({ Name: 'Ann' });
  await expect(ann.cell('Age')).toHaveText('31');
  expect(await ann.cell('Name').innerText()).toBe('Ann');
  await expect(ann.cell('Age').getByRole('button')).toBeVisible();
  await expect(new Table(page.locator('#u')).row({ Name: 'Bob' }).cell('Age')).toHaveText('42');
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
