// Compares what a locator matches with its label. It runs on Playwright's own driver, and uses nothing of Drivewright.
import { chromium, selectors } from '@playwright/test';
import { codeOf } from './labels.mjs';

await selectors.register('link-text', () => ({
  queryAll(root, body) {
    const { text, isPart } = JSON.parse(body);
    // WebDriver reads a no-break space as a plain one.
    const textOf = (link) => link.innerText.replaceAll('\u00a0', ' ').trim();
    const matches = (link) => (isPart ? textOf(link).includes(text) : textOf(link) === text);
    return [...root.querySelectorAll('a')].filter((link) => link.checkVisibility() && matches(link));
  },
}));

/** Selenium's `By`, as Playwright's selectors. */
const By = {
  css: (selector) => `css=${selector}`,
  xpath: (path) => `xpath=${path}`,
  id: (id) => `css=[id=${JSON.stringify(id)}]`,
  name: (name) => `css=[name=${JSON.stringify(name)}]`,
  className: (name) => `css=[class~=${JSON.stringify(name)}]`,
  tagName: (tag) => `css=${tag}`,
  linkText: (text) => `link-text=${JSON.stringify({ text })}`,
  partialLinkText: (text) => `link-text=${JSON.stringify({ text, isPart: true })}`,
};

function locatorOfEntry(scope, entry, values) {
  const [, strategy, template] = /^([\w-]+)==(.*)$/s.exec(entry);
  const value = template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  const by =
    By[
      { class: 'className', tag: 'tagName', link: 'linkText', 'partial-link': 'partialLinkText' }[strategy] ?? strategy
    ];
  if (by) return scope.locator(by(value));
  if (strategy === 'role') {
    const options = [...value.matchAll(/\[(\w+)(?:=("(?:[^"\\]|\\.)*"|\w+))?\]/g)];
    const parsed = options.map(([, name, given]) => [name, JSON.parse(given ?? 'true')]);
    return scope.getByRole(value.split('[')[0], Object.fromEntries(parsed));
  }
  const method = { label: 'getByLabel', text: 'getByText', testid: 'getByTestId' }[strategy];
  return value.startsWith('"') ? scope[method](JSON.parse(value), { exact: true }) : scope[method](value);
}

/** Runs in the page. A wrapper or an inner element with the same text, such as a button's span, counts as the element. */
function compare(found, isList) {
  const labelled = window.labelledElements ?? [];
  const textOf = (element) => element.innerText?.replace(/\s+/g, ' ').trim();
  const isField = (element) => element.matches('input, select, textarea');
  const isSame = (a, b) =>
    a === b || ((a.contains(b) || b.contains(a)) && !isField(a) && !isField(b) && textOf(a) === textOf(b));
  if (found.length === 0) return 'nothing';
  if (isList) {
    const isWhole = found.length === labelled.length && found.every((one, index) => isSame(one, labelled[index]));
    return isWhole ? 'successor' : `another list, of ${found.length}`;
  }
  if (found.length > 1) return 'several';
  return labelled.some((one) => isSame(one, found[0]))
    ? 'successor'
    : `another element: ${found[0].outerHTML.slice(0, 150)}`;
}

/** Judges the locators of one state, with one value for each parameter. */
class Scene {
  constructor(page, state, values, suite) {
    Object.assign(this, { page, values, suite, scope: state.frame ? page.frameLocator(state.frame) : page });
  }

  labelled(label, count = label.selectors.length) {
    const fill = (selector) => selector.replace(/\$\{(\w+)\}/g, (_, name) => this.values[name]);
    const each = label.selectors.slice(0, count).map((selector) => this.scope.locator(fill(selector)));
    return each.reduce((all, one) => all.or(one));
  }

  /** A locator that builds on another gets that one as patched, or else as labelled. So each break counts once. */
  base(label, files) {
    if (!label) return undefined;
    const isPatched = codeOf(label, files) !== codeOf(label, this.suite.files);
    return isPatched ? this.evaluate(label, files) : this.labelled(label, 1);
  }

  evaluate(label, files) {
    const code = codeOf(label, files);
    if (label.form === 'entry') return locatorOfEntry(this.scope, code, this.values);
    const { labels } = this.suite;
    const named = labels.filter((other) => other !== label && other.file === label.file && other.name);
    const bases = (list) =>
      Object.fromEntries(list.map((other) => [other.name, { get: () => this.base(other, files) }]));
    const root = () =>
      this.base(
        labels.find((other) => other.rootOf === label.owner),
        files,
      );
    const self = Object.create({ page: this.page }, { ...bases(named), root: { get: root } });
    const names = Object.create({ page: this.page, By, ...this.values }, bases(named.filter((other) => !other.owner)));
    const result = new Function('names', `with (names) return ${code}`).call(self, names);
    return typeof result === 'string' ? this.scope.locator(result) : result;
  }

  async match(label, files) {
    const first = await this.labelled(label, 1).count();
    if (label.isList ? first === 0 : first !== 1) {
      throw new Error(`The label of ${label.file}:${label.line} matches ${first} elements.`);
    }
    await this.labelled(label).evaluateAll((elements) => void (window.labelledElements = elements));
    return this.evaluate(label, files).evaluateAll(compare, label.isList);
  }
}

/**
 * Resolves to a map from each label to what its locator matches on the new release, `before` and `after` the patch:
 * 'successor', 'nothing', 'several' or something else. With parameters, 'successor' must hold for each example.
 */
export async function judge(suite, patchedFiles, application, executablePath) {
  const browser = await chromium.launch({ executablePath });
  const matches = new Map(suite.labels.map((label) => [label, { before: 'successor', after: 'successor' }]));
  try {
    for (const name of new Set(suite.labels.map((label) => label.state))) {
      const state = suite.states[name];
      await application.reset({ release: 'new' });
      const storageState = state.isSignedOut ? undefined : application.storageState;
      const page = await browser.newPage({ baseURL: application.url, storageState });
      await page.goto(state.url);
      await state.steps?.(page);
      for (const values of state.examples ?? [{}]) {
        const scene = new Scene(page, state, values, suite);
        for (const label of suite.labels.filter((one) => one.state === name)) {
          const match = matches.get(label);
          await scene.labelled(label, 1).first().waitFor({ state: 'attached' });
          if (match.before === 'successor') match.before = await scene.match(label, suite.files);
          if (match.after === 'successor') match.after = await scene.match(label, patchedFiles);
        }
      }
      await page.close();
    }
  } finally {
    await browser.close();
  }
  return matches;
}
