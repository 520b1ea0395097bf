// Copied into each recorded project, as the base of its fixtures.
import { test as base, type Locator, type Page } from 'drivewright';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';

const ACTIONS = ['click', 'fill', 'pressSequentially', 'check', 'uncheck', 'selectOption', 'press', 'setInputFiles'];

type Action = (this: Locator, ...args: unknown[]) => Promise<unknown>;

/** Each page object's locator fields, by their names. */
function fieldsOfPages(page: Page, folder: string): [string, Locator][][] {
  const isLocator = (value: unknown): boolean => value instanceof page.locator('*').constructor;
  return readdirSync(folder)
    .flatMap((file) => Object.values(require(join(folder, file)) as Record<string, new (page: Page) => object>))
    .map((Class) =>
      Object.entries(new Class(page))
        .filter(([, value]) => isLocator(value))
        .map(([name, value]): [string, Locator] => [`${Class.name}.${name}`, value as Locator]),
    );
}

/** The fields of the target's own classes that stand for the same element as it does. */
async function twinsOf(target: Locator, folder: string): Promise<string[]> {
  await target.waitFor({ state: 'attached' });
  await target.evaluate((element) => Reflect.set(element.ownerDocument, 'benchTarget', element));
  const isTarget = (elements: Element[]): boolean =>
    elements.length === 1 && elements[0] === Reflect.get(document, 'benchTarget');
  const twins: string[] = [];
  for (const fields of fieldsOfPages(target.page(), folder)) {
    const own = fields.find(([, field]) => String(field) === String(target));
    for (const [name, field] of own ? fields : [])
      if (name !== own?.[0] && (await field.evaluateAll(isTarget))) twins.push([name, own?.[0]].sort().join(' = '));
  }
  return twins;
}

export const test = base.extend<{ seededData: void; census: void }>({
  seededData: [
    async ({ baseURL }, use, { file, project }) => {
      const visit = `${project.name} ${basename(file)}`;
      await fetch(`${baseURL}/__reset?${new URLSearchParams({ visit }).toString()}`, { method: 'POST' });
      await use();
    },
    { auto: true },
  ],

  // One more replay, which is not scored, looks for duplicates before each action.
  census: [
    async ({ page }, use, { file, annotations }) => {
      if (!file.includes('.census.')) return use();
      const locators = Object.getPrototypeOf(page.locator('*')) as Record<string, Action>;
      const originals = ACTIONS.map((name) => [name, locators[name] as Action] as const);
      for (const [name, action] of originals) {
        locators[name] = async function (...args) {
          for (const description of await twinsOf(this, join(__dirname, '../pages')))
            annotations.push({ type: 'duplicate', description });
          return action.apply(this, args);
        };
      }
      await use();
      Object.assign(locators, Object.fromEntries(originals));
    },
    { auto: true },
  ],
});
