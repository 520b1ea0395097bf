import { checkFile } from '../../../src/model/locator-file/check/check-file';
import { expect, test } from '../support/saved-files';

const asFile = (locators: string[]) => locators.map((text, index) => `n${index}: ${JSON.stringify(text)}`).join('\n');

const sound = String.raw`
css==a[href^="http://"]
css==form > .field:not(.off, [hidden]) + input[type=text i]
css==ul:has(> li:nth-child(2n + 1 of .a)), #\31 a, .md\:flex
css==button:has-text("a >> b"):visible
css==#row-{id} td:nth-child({column}) [data-x={value}]
css==.card__title.col-md-12.btn--primary #address2 .nav__item2 .css-grid
css==搜索.框
xpath==//tr[td[normalize-space()="{email}"]]/td[{column}]/following-sibling::*[last()]
xpath==(//a | .//b)[2]
xpath==id("main")//*[local-name()="svg"]/..
id==form:user.name[0]
id==facade
class==w-1/2
tag==my-element
role==heading[name="A ] \" b"][level=2][exact]
css==${':is('.repeat(398)}a${')'.repeat(398)}
xpath==${'('.repeat(995)}//a${')'.repeat(995)}
text==a == b`;

test('sound locators get no finding', ({ save }) => {
  expect(checkFile(save('a.yaml', asFile(sound.trim().split('\n')))).problems).toEqual([]);
});

const findings = {
  error: [
    ['id=kw', '"==" is missing.*Write "id==kw"'],
    ['//a', 'Write "xpath==//a"'],
    ['xpth==//a', 'Unknown strategy "xpth".*Did you mean "xpath"'],
    ['constructor==a', 'Unknown strategy'],
    ['id== ', 'is empty'],
    ['', 'is empty'],
    ['class==btn primary', 'cannot hold spaces.*css==.btn.primary'],
    ['tag==div > a', 'not a tag name'],
    ['role==buton', 'not an ARIA role.*"button"'],
    ['role==button Go', 'role==button\\[name='],
    ['role==button[nme="Go"]', 'not an option'],
    ['css==//a', 'looks like XPath'],
    ['css==a:contains("x")', 'jQuery.*:has-text'],
    ['css==a:frist-child', 'Did you mean :first-child'],
    ['css==a::before', 'not an element'],
    ...[
      'a[x',
      'a[x=1]',
      '#1a',
      '.1a',
      'a >',
      'a > > b',
      'a,',
      'a..b',
      'a:not()',
      'a[x]b',
      'a[b=c d]',
      'a 5%',
      'a{',
    ].map((css) => [`css==${css}`, 'Invalid CSS']),
    ...[
      '//a[',
      '//a/',
      '//a[@x="y]',
      '//a[contains(.)]',
      '//foo::a',
      '//a[$x]',
      '//svg:a',
      '//a[ends-with(.,"y")]',
    ].map((xpath) => [`xpath==${xpath}`, 'Invalid XPath']),
    ...['count(//a)', '//a/@href', '//a/text()'].map((xpath) => [`xpath==${xpath}`, 'not elements']),
    [`css==${':is('.repeat(20_000)}a${')'.repeat(20_000)}`, 'limit of 2000 characters'],
  ],
  warning: [
    ['xpath==/html/body/div/a', 'absolute XPath'],
    ['xpath==(/html//a)[1]', 'absolute XPath'],
    ['xpath==//div[2]/div[1]/a[3]', '3 positional steps'],
    ['css==div:nth-child(2) > p:nth-of-type(1) > a:first-child', '3 positional steps'],
    ['id==#kw', 'Write "id==kw"'],
    ...[
      'id==ember123',
      'id==:r1a:',
      'id==row-3f2a9c1e-77aa-4b1c-9d0e-1234567890ab',
      'class==css-1x2y3z',
      'css==a.sc-bdVaJa',
      'css==.Button_root__3xK9a',
      'css==[id="mat-input-4"]',
      'xpath==//*[@id="ext-gen1042"]',
      'xpath==//a[contains(@class, "jss12")]',
    ].map((text) => [text, 'looks generated']),
  ],
};

for (const [severity, cases] of Object.entries(findings)) {
  test(`each ${severity} is reported once, with its line and a fix`, ({ save }) => {
    const { problems } = checkFile(save('a.yaml', asFile(cases.map(([text]) => text!))));
    for (const [index, [text, pattern]] of cases.entries()) {
      const found = problems.filter(({ line }) => line === index + 1);
      const shown = found.map((problem) => `${problem.severity}: ${problem.message} ${problem.fix}`);
      expect.soft(shown, text!.slice(0, 80)).toEqual([expect.stringMatching(`^${severity}: .*${pattern}`)]);
    }
  });
}

test('a line that is not valid YAML hides no other problem', ({ save }) => {
  const text = String.raw`a: "xpath==//a[@id="x"]"
b: "id==unclosed
c:"id==x"
# a comment
d: css==form #name
e: "css==.md\:flex"
f: >-
  css==main
  a
f: id==again
g: [id, x]
h: “id==x”
`;
  const { problems } = checkFile(save('a.yaml', text));
  expect(problems.map(({ line, message, fix }) => `${line} ${message} ${fix}`)).toEqual(
    [
      '^1 .*single quotes around',
      '^2 .*Missing closing',
      '^3 Expected a name, a colon and a space',
      '^5 YAML reads "#name" as a comment',
      '^6 .*Double the backslash',
      '^10 Duplicate name, first used on line 7',
      '^11 The value is a list',
      '^12 .*curly quotes',
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
