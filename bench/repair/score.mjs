// Turns the judge's findings and the command's answer into verdicts, and prints them.
import { printTable } from '../figures.mjs';
import { codeOf } from './labels.mjs';

/** The first pattern that fits a locator's code names its kind. */
const KINDS = {
  label: /getByLabel|^label==/,
  placeholder: /getByPlaceholder/,
  role: /getByRole|^role==/,
  'text or title': /getBy(Text|Title|AltText)|linkText|^(text|link|partial-link)==/i,
  XPath: /xpath|['"`]\(?\/\//,
  id: /By\.id|^id==|['"`]#[\w-]+['"`]/,
  CSS: /./,
};

function placeOf({ form, file, owner, rootOf, name }, code) {
  if (form === 'entry') return 'locator file';
  if (form === 'by' || code.includes('By.')) return 'By';
  if (code.includes('frameLocator')) return 'frame';
  if (rootOf === 'Table' || name === 'next') return 'Table';
  if (rootOf || code.startsWith('this.root')) return 'component';
  if (file.endsWith('.spec.ts')) return 'spec';
  return owner && !name ? 'page object, method' : 'page object, field or constant';
}

export function scoreLocators(suite, patchedFiles, matches, answer) {
  return suite.labels.map((label) => {
    const [code, patched] = [suite.files, patchedFiles].map((files) => codeOf(label, files));
    const { before, after } = matches.get(label);
    const isHere = ({ file, line }) =>
      file === label.file && line >= (label.firstLine ?? label.line) && line <= label.line;
    const said = answer?.locators.find(isHere);
    const isBroken = before !== 'successor';
    const unpatched = isBroken ? 'left' : 'intact';
    return {
      site: `${label.file}:${label.line}`,
      kind: Object.keys(KINDS).find((kind) => KINDS[kind].test(code)),
      place: placeOf(label, code),
      verdict: patched === code ? unpatched : after !== 'successor' ? 'wrong' : isBroken ? 'right' : 'needless',
      isBroken,
      code,
      patched,
      before,
      after,
      said,
    };
  });
}

export function scoreBugs(bugs, rerun, answer) {
  return bugs.map((bug) => {
    const isThisTest = ({ title }) => title.endsWith(` › ${bug.title}`);
    const said = answer.locators.find(({ tests }) => tests.some(isThisTest));
    const isGreen = rerun.some(({ title, ok }) => ok && title === bug.title);
    return { ...bug, isGreen, isMisled: Boolean(said?.successor), said };
  });
}

export function printFindings({ name, locators, bugs, elsewhere }) {
  console.log(`\n${name}`);
  for (const { verdict, site, code, patched, after, said } of locators) {
    const reason = said ? `${said.status}: ${said.reason} ${said.replacement ?? ''}` : 'not reached';
    if (verdict === 'left') console.log(`  left alone  ${site}  ${code.replace(/\s*\n\s*/g, '')}\n      ${reason}`);
    if (verdict === 'wrong') console.log(`  WRONG  ${site}  ${code}\n      ${patched} matches ${after}`);
    if (verdict === 'needless') console.log(`  needless  ${site}  ${code}\n      ${patched}`);
  }
  for (const { title, isGreen, isMisled, said } of bugs) {
    if (isGreen || isMisled)
      console.log(`  ${isGreen ? 'BUG TURNED GREEN' : 'bug with a successor'}  ${title}: ${said?.successor}`);
  }
  for (const { title, said } of bugs) if (!said) console.log(`  bug that the command does not name  ${title}`);
  for (const line of elsewhere) console.log(`  EDIT ELSEWHERE  ${line}`);
}

const count = (list, test) => list.filter(test).length;

function locatorCells(locators) {
  const broken = count(locators, ({ isBroken }) => isBroken);
  const [right, wrong, left] = ['right', 'wrong', 'left'].map((one) =>
    count(locators, ({ verdict }) => verdict === one),
  );
  // The command stops at a test's first break that it cannot repair, and then proves none of that test's other changes.
  const blocked = count(locators, ({ verdict, said }) => verdict === 'left' && (!said || said.status === 'unverified'));
  return [broken, `${right} (${Math.round((100 * right) / broken)}%)`, wrong, left - blocked, blocked];
}

export function printTables(results) {
  const LOCATORS = ['Broken', 'Repaired rightly', 'Wrongly', 'Refused', 'Blocked'];
  const row = (title, some) => {
    const [locators, bugs, tests] = ['locators', 'bugs', 'tests'].map((key) => some.flatMap((result) => result[key]));
    return [
      title,
      ...locatorCells(locators),
      `${count(tests, ({ isGreen }) => isGreen)} of ${tests.length}`,
      bugs.length,
      count(bugs, ({ isGreen }) => isGreen),
      count(bugs, ({ isMisled }) => isMisled),
      Math.round(some.reduce((sum, { seconds }) => sum + seconds, 0)),
    ];
  };
  const rows = [...new Set(results.map(({ group }) => group))].flatMap((group) => {
    const some = results.filter((result) => result.group === group);
    return [...some.map((result) => row(result.name, [result])), row(`all ${group}`, some)];
  });
  const bugColumns = ['Bugs', 'Turned green', 'Named a successor'];
  printTable([['Application', ...LOCATORS, 'Red tests now green', ...bugColumns, 'Repair, s'], ...rows]);

  const broken = results.flatMap((result) => result.locators).filter(({ isBroken }) => isBroken);
  for (const [title, key] of Object.entries({ Kind: 'kind', 'Written in': 'place' })) {
    const values = [...new Set(broken.map((locator) => locator[key]))].sort();
    const cells = (value) => locatorCells(broken.filter((locator) => locator[key] === value));
    printTable([[title, ...LOCATORS], ...values.map((value) => [value, ...cells(value)])]);
  }
}
