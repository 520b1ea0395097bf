import { loadLocators } from 'drivewright';
import fc from 'fast-check';
import { parse } from 'css-tree';
import { select1 } from 'xpath';
import { fillCss, fillXpath } from '../../../src/model/locator-file/placeholders';
import { readValidEntries } from '../../../src/model/locator-file/read-entries';
import { expect, test, waysToSave } from '../support/saved-files';

const clean = `# Search
搜索框: "id==kw"
next page: 'css==a[href$="?a==b"]'
007: partial-link==no
`;
const expected = [
  { name: '搜索框', strategy: 'id', value: 'kw' },
  { name: 'next page', strategy: 'css', value: 'a[href$="?a==b"]' },
  { name: '007', strategy: 'partial-link', value: 'no' },
];

test('a locator file reads the same however it was saved or typed', ({ save }) => {
  for (const [way, change] of Object.entries(waysToSave)) {
    expect(readValidEntries(save('a.yaml', change(clean))), way).toMatchObject(expected);
  }
  const untidy = `---\n搜索框 :  " ID == kw "\n  next  page:\u00a0'Css==a[href$="?a==b"]' # why\n\t007: PARTIAL_LINK_TEXT==no`;
  expect(readValidEntries(save('a.yaml', untidy))).toMatchObject(expected);
});

test('any name and value come back as written', ({ save }) => {
  const words = fc.string({ unit: fc.constantFrom(...'a7 =:#"\'\\{[*&-é王') }).map((text) => `<${text}>`);
  const property = fc.property(words, words, (name, value) => {
    const [entry] = readValidEntries(save('a.yaml', `${JSON.stringify(name)}: ${JSON.stringify(`text==${value}`)}`));
    expect(entry).toMatchObject({ name: name.replace(/ +/g, ' '), value });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('an unknown name suggests the nearest', ({ save }) => {
  const locators = loadLocators(save('a.yaml', clean));
  expect(locators.names).toEqual(['搜索框', 'next page', '007']);
  expect(() => locators.get('nxt page')).toThrow('has no locator named "nxt page". Did you mean "next page"?');
  expect(() => locators.get('constructor')).toThrow('It has "搜索框", "next page", "007".');
});

test('loading a faulty file names every fault', ({ save }) => {
  expect(() => loadLocators(save('a.yaml', 'a: id=x\nb: id==y\nc: cs==z'))).toThrow(/a\.yaml:1: [^]*a\.yaml:3: /);
  expect(() => loadLocators(save('a.yaml', 'a: id==x\n'.repeat(120_000)))).toThrow('limit of 1 MB');
  expect(() => loadLocators(save('a.yaml', `a: ${'['.repeat(500_000)}`))).toThrow('limit of 100 levels');
});

test('a placeholder needs a value that fits', ({ save }) => {
  const locators = loadLocators(save('a.yaml', 'a: xpath==//li[{n}]\nb: css==li:nth-child({n})\nc: css==ul {n}'));
  expect(() => locators.get('a')).toThrow('needs text or a number for {n}, as in get("a", { n: … })');
  for (const name of ['a', 'b']) expect(() => locators.get(name, { n: 'last()' })).toThrow('takes a whole number');
  expect(() => locators.get('c', { n: '' })).toThrow('cannot be empty');
  expect(fillXpath('//a[.="{{n}}"][{n}]', { n: '2' })).toBe('//a[.="{n}"][2]');
});

test('any value stays text in CSS and XPath', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a7 -"\'\\\n]),>{}$&é😀'), minLength: 1 });
  const property = fc.property(text, (v) => {
    for (const template of ['"{v}"', "'{v}'", '{v}']) {
      expect(select1(fillXpath(`string(${template})`, { v }), { nodeType: 9, nodeName: '#document' } as Node)).toBe(v);
      const tree = parse(fillCss(`[a=${template}]`, { v }), { context: 'selector' });
      expect(JSON.parse(JSON.stringify(tree)).children).toMatchObject([{ value: { value: v } }]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
