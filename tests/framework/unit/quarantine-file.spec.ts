import { readQuarantine } from '../../../src/report/quarantine/quarantine-file';
import { expect, test, type Project } from '../support/project';

function read(project: Project, content: string | Buffer) {
  project.write({ 'q.yaml': content });
  return readQuarantine(project.path('q.yaml'));
}

const entry = (until = '2030-01-31') => `- test: a.spec.ts › pays\n  reason: 404\n  until: ${until}\n`;

test('values are text, however the file is saved', ({ project }) => {
  const expires = Date.parse('2030-02-01T00:00:00Z');
  const expected = [{ test: 'a.spec.ts › pays', reason: '404', until: '2030-01-31', expires, line: 1 }];
  for (const content of [
    entry(),
    entry('"2030-01-31"'),
    Buffer.from(`\ufeff${entry().replaceAll('\n', '\r\n')}`, 'utf16le'),
  ])
    expect(read(project, content)).toEqual(expected);
  expect(read(project, entry('2030-01-31T12:00:00+02:00'))[0]?.expires).toBe(Date.parse('2030-01-31T10:00:00Z'));
});

test('a file without entries is no error', ({ project }) => {
  for (const content of ['', '# None at present.\n', '---\n', '[]']) expect(read(project, content)).toEqual([]);
});

test('a mistake is named with its line', ({ project }) => {
  const dates = ['2030-02-30', '01/02/2030', '2030', 'never', '2030-01-31T10:00', '2030-01-31T25:00Z'];
  for (const [content, message] of [
    ...dates.map((date) => [entry(date), ':3: "until" must be a real date']),
    [`${entry()}- test: b\n  reason: c\n`, ':4: The entry has no "until"'],
    [`${entry()}  browser:\n`, ':4: "browser" needs one text'],
    [`${entry()}  browser: [chrome, firefox]\n`, ':4: "browser" needs one text'],
    [`${entry()}  test: b\n`, ':4: The entry has "test" twice'],
    [`${entry()}  owner: a: b\n`, ':4: This is not valid YAML'],
    [`${entry()}\towner: a\n`, ':4: YAML is indented with spaces'],
    [`${entry()}---\n${entry()}`, ':4: A second YAML document'],
    [`${entry()}- a.spec.ts › adds\n`, ':4: An entry must have the keys'],
    ['test: a\n', ':1: The file must be a list'],
  ] as [string, string][])
    expect(() => read(project, content), content).toThrow(`q.yaml${message}`);
  expect(() => readQuarantine(project.path('absent.yaml'))).toThrow('there is no such file');
});
