import { loadData } from 'drivewright';
import fc from 'fast-check';
import { pathToFileURL } from 'node:url';
import { expect, test, waysToSave } from '../support/saved-files';

const rows = [
  { name: 'Zoë 王', code: '007', active: 'no' },
  { name: 'Smith, "Al"', code: '1.10', active: 'yes' },
];
const samples = {
  'rows.csv': 'name,code,active\nZoë 王,007,no\n"Smith, ""Al""",1.10,yes\n',
  'rows.yaml': '- name: Zoë 王\n  code: 007\n  active: no\n- name: Smith, "Al"\n  code: 1.10\n  active: yes\n',
  'rows.json': `${JSON.stringify(rows, null, 2)}\n`,
};

for (const [name, text] of Object.entries(samples)) {
  test(`${name} gives the same values however it was saved`, ({ save }) => {
    expect(loadData(pathToFileURL(save(name.toUpperCase(), text)))).toEqual(rows);
    for (const [way, change] of Object.entries(waysToSave))
      expect(loadData(save(name, change(text))), way).toEqual(rows);
  });
}

test('CSV is read with any usual delimiter, stray spaces and blank cells', ({ save }) => {
  for (const text of [
    'item;price, net\ntea;4,50\n',
    'item\tprice, net\ntea\t4,50\n',
    'sep=;\nitem;price, net\ntea;4,50\n',
    ' item , "price, net" \n tea , "4,50" \n',
    'item;price, net;;\n;;;\ntea;4,50;;\n;;;\n',
  ]) {
    expect(loadData(save('a.csv', text)), text).toEqual([{ item: 'tea', 'price, net': '4,50' }]);
  }
  expect(loadData(save('a.csv', 'a,b\n"",""\n" x ",5" nail\n'))).toEqual([
    { a: '', b: '' },
    { a: ' x ', b: '5" nail' },
  ]);
  expect(loadData(save('a.csv', 'term\nblack; green\n'))).toEqual([{ term: 'black; green' }]);
  expect(loadData(save('a.tsv', 'a\tb\tc\n\t2\t\n'))).toEqual([{ a: '', b: '2', c: '' }]);
});

test('any table comes back from CSV as it was written', ({ save }) => {
  const cell = fc.string({ unit: fc.constantFrom(...'a7 ,;|\t"\'\n#é王😀') });
  const table = fc.array(fc.record({ a: cell, b: cell }), { maxLength: 5 });
  const property = fc.property(table, fc.constantFrom(',', ';', '\t', '|'), (written, delimiter) => {
    const quote = (text: string) => (/^[a7é#]+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
    const lines = [{ a: 'a', b: 'b' }, ...written].map(({ a, b }) => quote(a) + delimiter + quote(b));
    expect(loadData(save('a.csv', lines.join('\r\n')))).toEqual(written);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a number is a number only if nothing of it is lost', ({ save }) => {
  const yaml = '[3, -4.5, true, null, 007, 1.10, 1e3, 0x1F, 12345678901234567890, 2024-01-02, 12:30, off, {007: a}]';
  const kept = ['007', '1.10', '1e3', '0x1F', '12345678901234567890', '2024-01-02', '12:30', 'off', { '007': 'a' }];
  expect(loadData(save('a.yml', yaml))).toEqual([3, -4.5, true, null, ...kept]);
  expect(loadData(save('a.json', '[12345678901234567890, "\\" 12345678901234567890", 1.5]'))).toEqual([
    '12345678901234567890',
    '" 12345678901234567890',
    1.5,
  ]);
});

test('YAML anchors and merges work, however often they are used', ({ save }) => {
  const text = `base: &base { role: user, age: 1 }\nusers:\n${'  - <<: *base\n    age:\u00a02\n'.repeat(500)}`;
  expect(loadData<{ users: object[] }>(save('a.yaml', text)).users).toEqual(Array(500).fill({ role: 'user', age: 2 }));
});

test('a legacy code page is refused by name, and read when it is named', ({ save }) => {
  const western = save('a.csv', Buffer.from('name\nZo\xeb \x80\n', 'latin1'));
  expect(() => loadData(western)).toThrow(/a\.csv:2: this is not UTF-8.*Windows-1252/);
  expect(loadData(western, { encoding: 'windows-1252' })).toEqual([{ name: 'Zoë €' }]);
  expect(loadData(save('b.csv', Buffer.from('a\n\xcd\xf5', 'latin1')), { encoding: 'gbk' })).toEqual([{ a: '王' }]);
  expect(() => loadData(western, { encoding: 'ansi' })).toThrow("'ansi' is not an encoding");
});

test('a malformed file is refused with its line and the cause', ({ save }) => {
  for (const [name, text, message] of [
    ['a.csv', 'a,b\n1,2\n1,2,3\n', 'a.csv:3: this row has 3 values'],
    ['a.csv', 'Users,\na,b\n', 'a.csv:2: column 2 has a value, but no name'],
    ['a.csv', 'a,b,a\n1,2,3\n', 'a.csv:1: two columns are named "a"'],
    ['a.csv', 'a,b\n1,2\n"3,4\n5,6\n', 'a.csv:3: a double quote opens here'],
    ['a.csv', 'a,b\n"3,4\n"5",6\n', 'a.csv:2: a double quote opens here'],
    ['a.csv', 'PK\x03\x04\0\0\0\0', 'not a text file'],
    ['a.csv', ' \n', 'a.csv is empty'],
    ['a.json', '{\n"a": 1\n"b": 2}', 'a.json:3: this is not valid JSON'],
    ['a.yaml', 'a: 1\nb: 2\na: 3\n', 'a.yaml:3: the key "a" is repeated'],
    ['a.csv', 'name,age\nAl\nBo,unknown\nCy,3\n', 'a.csv:2: this row has 1 values'],
    ['a.csv', 'Teas\n\ntea,land\nAssam,India\nSencha,Japan\nEnd\n', 'a.csv:6: this row has 1 values'],
    ['a.csv', 'Scores\n1,2\n3,4\n', 'a.csv:2: this row has 2 values'],
    ['a.csv', 'Users\n\nname,age\nAl,3\nBo,4\nCy,5,6\n', 'a.csv:6: this row has 3 values, but the header on line 3'],
    ['a.yaml', 'a:\n\tb: 1\n', 'a.yaml:2: this line is indented with a tab'],
    ['a.yaml', '- a: 1\n\tb: 2\n', 'a.yaml:2: this line is indented with a tab'],
    ['a.yaml', '- a: x\n\n\n\tb: y\n', 'a.yaml:4: this line is indented with a tab'],
    ['a.yaml', 'a:\n\t- 1\n\t- 2\n', 'a.yaml:2: this line is indented with a tab'],
    ['a.yaml', 'a:\n  b: 1\n  \tc: 2\n', 'a.yaml:3: this line is indented with a tab'],
    ['a.yaml', 'a: |\n\ttext\n', 'a.yaml:2: this line is indented with a tab'],
    ['a.yaml', 'a: |\n  x\n  \ty\nb: c: d\n', 'a.yaml:4: this is not valid YAML'],
    ['a.yaml', 'a: 1\n---\na: 2\n', 'a.yaml:2: a second document'],
    ['a.yaml', 'a: &a [*a]\n', 'a.yaml:1: no &a ends before this alias'],
    ['a.xlsx', 'a', 'loadData reads .json, .yaml'],
  ] as const) {
    expect(() => loadData(save(name, text)), text).toThrow(message);
  }
  expect(() => loadData('missing.csv')).toThrow(/missing\.csv: there is no such file/);
});

test('input beyond a limit is refused', ({ save }) => {
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
  for (const name of ['a.json', 'a.yaml']) {
    expect(JSON.stringify(loadData(save(name, nested(100))))).toBe(nested(100));
    for (const depth of [101, 1e6]) expect(() => loadData(save(name, nested(depth)))).toThrow('limit of 100 levels');
  }
  const levels = Array.from({ length: 30 }, (_, n) => `l${n + 1}: &l${n + 1} [${`*l${n}, `.repeat(9)}]`);
  expect(() => loadData(save('a.yaml', `l0: &l0 x\n${levels.join('\n')}`))).toThrow('limit of 1,000,000 values');
  expect(() => loadData(save('a.csv', Buffer.alloc(11 * 2 ** 20, 'a')))).toThrow('limit of 10 MB');
});

test('a relative path is found in the working folder or beside the caller', () => {
  expect(loadData<{ name: string }>('package.json').name).toBe('drivewright');
  expect(loadData<{ extends: string }>('../tsconfig.json').extends).toBe('../../tsconfig.json');
});
