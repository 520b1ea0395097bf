import { loadLocators } from 'drivewright';
import { writeFileSync } from 'node:fs';
import { expect, test } from '../support/browser-test';

function locatorsOf(entries: Record<string, string>) {
  const path = test.info().outputPath('locators.yaml');
  writeFileSync(path, JSON.stringify(entries, null, 1));
  return loadLocators(path);
}

test('each strategy finds its element, inside the root that it is given', async ({ page, show }) => {
  const part = `<a href="#" id="a:1.b" name="n[0]" class="x w-1/2" data-testid="t" aria-label="Tea">Green tea</a>`;
  await show(`${part}<main>${part}<button aria-label="Tea pot">More green teas</button></main>`);
  const locators = locatorsOf({
    id: 'id==a:1.b',
    name: 'name==n[0]',
    class: 'class==w-1/2',
    tag: 'tag==A',
    css: 'css==a[href^="#"]',
    xpath: 'xpath==//a',
    link: 'link==Green tea',
    partial: 'partial-link==n t',
    testid: 'testid==t',
    role: 'role==link[name="Tea"][exact]',
    label: 'label=="Tea"',
    text: 'text=="Green tea"',
  });
  for (const name of locators.names) {
    expect(await page.locator('main').locator(locators.get(name)).allTextContents(), name).toEqual(['Green tea']);
  }
});

test('a value in a placeholder stays text', async ({ page, show }) => {
  const values = [`O'Neil "Al"`, '1 >> b', '"] | //a["', 'x\\', `'">>"\\`, '{v} $& 王😀', '-', '*', 'a,b'];
  await show('<main></main>');
  await page.evaluate((texts) => {
    for (const text of texts) {
      const link = Object.assign(document.createElement('a'), { href: '#', id: text, textContent: text });
      link.dataset.testid = text;
      document.querySelector('main')!.append(link);
    }
  }, values);
  const locators = locatorsOf({
    id: 'id=={v}',
    'css name': 'css==#{v}',
    'css string': "css==a[id='{v}']",
    'css text': 'css==a:text-is({v})',
    'xpath string': 'xpath==//a[.="{v}"]',
    'xpath value': 'xpath==//a[@id={v}]',
    link: 'link=={v}',
    testid: 'testid=={v}',
    role: 'role==link[name="{v}"][exact]',
    text: 'text=="{v}"',
  });
  for (const name of locators.names) {
    const found = await Promise.all(values.map((v) => page.locator(locators.get(name, { v })).allTextContents()));
    expect.soft(found, name).toEqual(values.map((v) => [v]));
  }
});

test('an error shows the name of the locator', async ({ page, show }) => {
  await show('<p>1<p>2');
  await expect(page.locator(locatorsOf({ 段落: 'tag==p' }).get('段落')).click()).rejects.toThrow('段落');
});
