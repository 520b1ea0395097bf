// The reference of what is Drivewright's own, from its TSDoc. An export without a place or a comment is an error.
import ts from 'typescript';

const ENTRY = 'fixtures/index.ts';
const ADDITIONS = 'src/api/public-types.ts';

/** A plain name is an export of the package. `file#name` is a declaration that users meet without importing it. */
const SECTIONS = {
  'Tests and fixtures': 'test expect mergeTests TestFixtures WorkerFixtures Log secret',
  Options: 'defineConfig Config src/runner/options.ts#OwnOptions TestOptions WorkerOptions',
  'Page objects': 'PageObject Identity Component withPages PageClass',
  Tables: `Table TableRow src/model/table/matchers.ts#tableMatchers TableOptions src/in-page/table/rows.ts#TableSelectors
    EditOptions src/model/table/types.ts#SortOptions src/model/table/types.ts#Comparator RowCriteria RowValues SortOrder`,
  Files:
    'loadData loadEnv loadLocators LocatorFile LocatorFiles NamedLocator src/base/decode-text.ts#ReadOptions src/model/data/read-csv.ts#DataOptions',
  'Browsers outside the fixtures':
    'chromium firefox webkit src/runner/browser-types.ts#SeleniumBrowserType StorageState',
  'The reporter': 'src/report/reporter.ts#ReporterOptions src/report/mail/mail-options.ts#MailOptions',
  Errors: `DrivewrightError TimeoutError LocatorError PageIdentityError NavigationError PageClosedError UnsupportedError
    SessionError BrowserNotFoundError FileError TableError`,
};

/** Users never call these constructors. */
const MADE_BY_US = /^TableRow$|Error$/;

const INTRODUCTION = `This page has what is Drivewright's own. For the rest, see Playwright's reference of
[\`test\`](https://playwright.dev/docs/api/class-test), [\`Page\`](https://playwright.dev/docs/api/class-page),
[\`Locator\`](https://playwright.dev/docs/api/class-locator) and
[assertions](https://playwright.dev/docs/test-assertions), with [our differences](../playwright-compatibility.md), and
Selenium's of [\`WebDriver\`](https://www.selenium.dev/selenium/docs/api/javascript/).`;

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();
const code = (text) => `\`\` ${oneLine(text)} \`\``.replace(/^`` ([^`]*) ``$/, '`$1`');
const tsDoc = (node) => ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);

function summary(node) {
  const text = ts.getTextOfJSDocComment(tsDoc(node)?.comment);
  if (text) return oneLine(text);
  throw new Error(`${node.getSourceFile().fileName}: ${node.name?.getText() ?? 'a constructor'} has no TSDoc.`);
}

function examples(node) {
  const tags = (tsDoc(node)?.tags ?? []).filter((tag) => tag.tagName.text === 'example');
  return tags.map((tag) => `\`\`\`ts\n${ts.getTextOfJSDocComment(tag.comment)}\n\`\`\``);
}

function typed(node) {
  const rest = node.dotDotDotToken ? '...' : '';
  const optional = node.questionToken || (ts.isParameter(node) && node.initializer) ? '?' : '';
  const name = ts.isIdentifier(node.name) ? node.name.text : 'options';
  return `${rest}${name}${optional}${node.type ? `: ${node.type.getText()}` : ''}`;
}

function signature(node) {
  if (!node.parameters) return typed(node);
  // A matcher's first two parameters are the runner's state and the subject of `expect`.
  const isMatcher = ts.isObjectLiteralExpression(node.parent);
  const parameters = node.parameters
    .slice(isMatcher ? 2 : 0)
    .map(typed)
    .join(', ');
  if (ts.isConstructorDeclaration(node)) return `new ${node.parent.name.text}(${parameters})`;
  const generics = node.typeParameters ? `<${node.typeParameters.map(({ name }) => name.text).join(', ')}>` : '';
  const result = node.type && !isMatcher ? `: ${node.type.getText()}` : '';
  return `${node.name.getText()}${generics}(${parameters})${result}`;
}

function isPublic(member) {
  if (ts.isConstructorDeclaration(member)) return !MADE_BY_US.test(member.parent.name.text);
  const isHidden = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const isInternal = ts.getJSDocTags(member).some((tag) => tag.tagName.text === 'internal');
  return !isHidden && !isInternal && !ts.isPrivateIdentifier(member.name);
}

function memberList(node) {
  const members = [...(node.members ?? node.initializer?.properties ?? [])].filter(isPublic);
  return members.map((member) => `- ${code(signature(member))}\\\n  ${summary(member)}`).join('\n');
}

function declaration(node) {
  if (ts.isFunctionDeclaration(node)) return code(signature(node));
  if (ts.isTypeAliasDeclaration(node)) return code(node.getText().replace(/^export |;$/g, ''));
  return ts.isClassDeclaration(node) && node.heritageClauses
    ? `Extends ${code(node.heritageClauses[0].types[0].getText())}.`
    : '';
}

const describe = (node) => [
  `### ${node.name.text}`,
  declaration(node),
  summary(node),
  ...examples(node),
  memberList(node),
];

export function apiPage() {
  const options = { module: ts.ModuleKind.Node20, types: [], noLib: true };
  const program = ts.createProgram([ENTRY, 'src/report/reporter.ts'], options);
  const checker = program.getTypeChecker();
  const exportsOf = (file) =>
    new Map(
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((symbol) => {
        const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        return [symbol.name, target.declarations[0]];
      }),
    );

  const sections = Object.entries(SECTIONS).map(([title, names]) => [title, names.split(/\s+/)]);
  const placed = ['default', ...sections.flatMap(([, names]) => names)];
  for (const [name, node] of exportsOf(ENTRY)) {
    if (!placed.includes(name) && !node.getSourceFile().fileName.includes('/node_modules/'))
      throw new Error(`The export ${name} has no section in scripts/reference/api-page.mjs.`);
  }

  const find = (place) => {
    const [file, name] = place.includes('#') ? place.split('#') : [ENTRY, place];
    const node = exportsOf(file).get(name);
    if (!node) throw new Error(`${file} does not export ${name}.`);
    return node;
  };
  const additions = program.getSourceFile(ADDITIONS).statements.find(ts.isModuleDeclaration).body.statements;
  return [
    '# API reference',
    INTRODUCTION,
    ...sections.flatMap(([title, names]) => [`## ${title}`, ...names.map(find).flatMap(describe)]),
    "## Additions to Playwright's classes",
    ...additions.flatMap((node) => [`### ${node.name.text}`, memberList(node)]),
  ];
}
