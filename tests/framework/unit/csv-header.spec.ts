import { loadData, loadLocators } from 'drivewright';
import fc from 'fast-check';
import { expect, test } from '../support/saved-files';

test('a CSV file with titles above its header loads as the clean file does', ({ save }) => {
  const titles = [
    'Users export\n\n',
    'Users|||\nExported on 3 May|||\n|||\n',
    'Benutzer|||\n',
    'Users, by team, by role, by city, and by age\n\n',
    '"Users\nof the shop"\n\n',
    'Users\nReport:|All\nDate:|2024-05-03\n\n',
  ];
  const tables = ['name|age\nAl|3\nBo|4\n', '名|町|組\n王|北京|赤\n', 'tea|grams|net\nAssam|50|"4,50"\n'];
  for (const table of tables) {
    for (const delimiter of ',;\t|') {
      const load = (text: string) => loadData(save('a.csv', text.replaceAll('|', delimiter)));
      const close = ',\t'.includes(delimiter) ? ['Users\n', '# one\n# two\n# three\n# four\n'] : [];
      for (const title of [...titles, ...close])
        expect(load(title + table), JSON.stringify([title + table, delimiter])).toEqual(load(table));
    }
  }
  for (const [text, first] of [
    ['Exported by Ann, 3 May 2024\ntea,land,leaf\nAssam,India,black\n', { tea: 'Assam', land: 'India', leaf: 'black' }],
    ['Teas\nExported by Ann, 3 May\ntea,grams\nAssam,3\n', { tea: 'Assam', grams: '3' }],
    ['Account,Main\nOwner,Ann\n\nday,sum,to\nMonday,3,Bo\n', { day: 'Monday', sum: '3', to: 'Bo' }],
    ['Sales\n\nshop,2023,2024\nRome,1,2\n', { shop: 'Rome', 2023: '1', 2024: '2' }],
    ['Prices, May\n\ntea;net\nAssam;4,50\nSencha;3,20\nMate;1,10\n', { tea: 'Assam', net: '4,50' }],
  ] as const) {
    expect(loadData(save('a.csv', text))[0], text).toEqual(first);
  }
});

test('a well-formed CSV file keeps its first row as the header', ({ save }) => {
  for (const [text, first] of [
    ['What to set,Value to use\nemail,none\ncount,3\nid,7\n', { 'What to set': 'email', 'Value to use': 'none' }],
    ['2023,2024\n\nname,price\ntea,3\n', { 2023: 'name', 2024: 'price' }],
    ['term\nblack; green\nred; blue\n', { term: 'black; green' }],
    ['tags\nblack;green\nred;blue\n', { tags: 'black;green' }],
    ['Send a copy to\na@a.test;b@a.test\nc@a.test;d@a.test\n', { 'Send a copy to': 'a@a.test;b@a.test' }],
    ['tea,notes\nAssam,malty;dark\nSencha,grassy;green\n', { tea: 'Assam', notes: 'malty;dark' }],
    ['name,age\nAl,3\n\nname,age\nBo,4\n', { name: 'Al', age: '3' }],
    ['a,b\n"x\n,,\ny",2\n', { a: 'x\n,,\ny', b: '2' }],
  ] as const) {
    expect(loadData(save('a.csv', text))[0], text).toEqual(first);
  }
  expect(loadData(save('a.tsv', 'name\nSmith, Al\nJones, Bo\n'))[0]).toEqual({ name: 'Smith, Al' });

  const cell = fc.constantFrom('name', 'id', 'Date:', '# of rows', 'Text to be typed', '42', '2024-05-03', 'a@a.test');
  const table = fc
    .integer({ min: 1, max: 4 })
    .chain((width) => fc.array(fc.uniqueArray(cell, { minLength: width, maxLength: width }), { minLength: 1 }));
  const ends = fc.infiniteStream(fc.constantFrom('\n', '\n', '\n\n'));
  const property = fc.property(table, fc.constantFrom(',', ', ', ';', '\t', '|'), ends, (lines, delimiter, end) => {
    const [names = [], ...rows] = lines;
    const text = lines.map((cells) => cells.join(delimiter) + String(end.next().value)).join('');
    const written = rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
    expect(loadData(save('a.csv', text))).toEqual(written);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('where a row may be a title or the header, the error names both lines and `headerLine` settles it', ({ save }) => {
  for (const text of [
    'name,city\nAl,Rome,IT\nBo,Oslo,NO\n',
    'name\nSmith, Al\nJones, Bo\n',
    'Teas\ntea,land\nAssam,India\n',
    'Teas,\ntea,land\nAssam,India\n',
    ',tea,land\nx,Assam,India\ny,Sencha,Japan\n',
    ',grams\nAssam,none\nSencha,3\n',
    'Teas of the month\ntea;land\nAssam;India\n',
    'login\nadmin;secret\nann;1234\n',
  ]) {
    const file = save('a.csv', text);
    expect(() => loadData(file), text).toThrow(
      /a\.csv:2: the header may be this row or the one on line 1.*headerLine: 2/,
    );
    expect(loadData(file, { headerLine: 2 }), text).toHaveLength(1);
  }
  for (const header of ['Name:,City:', '# of visits,city', 'name, city']) {
    const file = save('a.csv', `Users\n\n${header}\nAl,Rome\nBo,Oslo\n`);
    expect(() => loadData(file), header).toThrow(/a\.csv:3: the header may be this row.*headerLine: 3/);
  }
  const logins = save('a.csv', 'login\nadmin;secret\nann;1234\n');
  for (const options of [{ headerLine: 1 }, { delimiter: ',' }])
    expect(loadData(logins, options)).toEqual([{ login: 'admin;secret' }, { login: 'ann;1234' }]);
  expect(loadData(save('a.csv', '"Teas, of 5\n\na:b\n1:2\n'), { headerLine: 3, delimiter: ':' })).toEqual([
    { a: '1', b: '2' },
  ]);
  expect(() => loadData(save('a.csv', 'a,b\n1,2\n\nx,y,z\np,q,3\nr,s,4\n'))).toThrow('headerLine: 4');
  expect(() => loadData(save('a.csv', 'a,b\n1,2\n'), { headerLine: 9 })).toThrow('holds no data from line 9 on');
  expect(() => loadData(logins, { headerLine: 0 })).toThrow('`headerLine` must be a line number');
  expect(() => loadData(logins, { delimiter: '\\t' })).toThrow('`delimiter` must be one character');
});

// Time that grows with the square of the size would take many minutes on each of these.
test('long cells, blank rows and trailing commas are read in linear time', ({ save }) => {
  const digits = '1'.repeat(1e6);
  expect(loadData(save('a.csv', `Ids\n\na,b\n${digits}x,${digits}\n`))).toEqual([{ a: `${digits}x`, b: digits }]);
  expect(loadData(save('a.csv', `a,b\n${',,,\n'.repeat(1e6)}1,2\n`))).toEqual([{ a: '1', b: '2' }]);
  expect(loadData(save('a.csv', `a,b${','.repeat(3e5)}\n${'1,2\n'.repeat(3e4)}`))).toHaveLength(3e4);
  expect(loadLocators(save('a.yaml', `# ${'a\u2028'.repeat(25e4)}\nbox: id==a\n`)).names).toEqual(['box']);
});
