import { By, error, until, WebElement } from 'selenium-webdriver';
import { expect, test } from '../support/browser-test';

const app = `<main></main><script>
  var clicks = [];
  var render = (html) => { document.querySelector('main').innerHTML = html; };
  addEventListener('click', ({ target }) => clicks.push(target.closest('[data-name]')?.dataset.name));
</script>`;

const shapes = {
  'list items': (name: string) => `<li data-name="${name}">${name} <button>Delete</button></li>`,
  cards: (name: string) => `<div class=card data-name="${name}"><h3>${name}</h3><p><button>Delete</button></p></div>`,
  'items with positional ids': (name: string, index: number) =>
    `<li id="item-${index}" data-name="${name}">${name} <button>Delete</button></li>`,
};

test.beforeEach(({ show }) => show(app));

test('an element finds itself again through its chain, for reads, input, scripts and Actions', async ({ driver }) => {
  const render = (count: number) =>
    driver.executeScript(`render('<form><p class=count>${count}</p><input name=q><b data-name=go>Go</b></form>')`);
  await render(1);
  const form = await driver.findElement(By.css('form'));
  const [count, field, go] = await Promise.all(['.count', 'input', 'b'].map((css) => form.findElement(By.css(css))));
  expect(count).toBeInstanceOf(WebElement);

  await render(2);
  expect(await count!.getText()).toBe('2');
  await render(3);
  await field!.sendKeys('tea');
  expect(await driver.executeScript('return arguments[0].value', field)).toBe('tea');
  await render(4);
  expect(await driver.executeScript('return arguments[0].textContent', count)).toBe('4');
  await go!.click();
  await render(5);
  await driver.actions().move({ origin: go, duration: 0 }).click().perform();
  expect(await form.findElements(By.css('*'))).toHaveLength(3);
  expect(await driver.executeScript('return clicks')).toEqual(['go', 'go']);
});

for (const [shape, item] of Object.entries(shapes)) {
  test(`recovery follows one of several ${shape}, and never takes another`, async ({ driver }) => {
    const render = (...names: string[]) => driver.executeScript('render(arguments[0])', names.map(item).join(''));
    await render('Assam', 'Ceylon', 'Oolong');
    const [, ceylon] = await driver.findElements(By.css('button'));
    const first = await driver.findElement(By.css('main > :first-child button'));

    await render('Ceylon', 'Oolong');
    await ceylon!.click();
    await expect(first.click()).rejects.toThrow(error.StaleElementReferenceError);
    expect(await driver.executeScript('return clicks')).toEqual(['Ceylon']);
  });
}

test('items that cannot be told apart are not recovered, and keyed ones are after their text changes', async ({
  driver,
}) => {
  await driver.executeScript(
    `render('<ul><li>Tea</li><li>Tea</li></ul><ol><li data-id=7>New</li><li data-id=9>New</li></ol>')`,
  );
  const twin = await driver.findElement(By.css('ul li'));
  const [, keyed] = await driver.findElements(By.css('ol li'));
  await driver.executeScript(`render('<ul><li>Tea</li></ul><ol><li data-id=9>Paid</li><li data-id=7>New</li></ol>')`);
  await expect(twin.getText()).rejects.toThrow(error.StaleElementReferenceError);
  expect(await keyed!.getText()).toBe('Paid');
});

test('an element in a shadow root is recovered through its host', async ({ driver }) => {
  const render = (text: string) =>
    driver.executeScript(`render('<x-box></x-box>');
      document.querySelector('x-box').attachShadow({ mode: 'open' }).innerHTML = '<p>${text}</p>'`);
  await render('old');
  const inner = await (await driver.findElement(By.css('x-box')).getShadowRoot()).findElement(By.css('p'));
  await render('new');
  expect(await inner.getText()).toBe('new');
});

test('stalenessOf sees a replaced element, and nothing is recovered in a later document', async ({ driver }) => {
  await driver.executeScript(`render('<h1>One</h1>')`);
  const [heading, main] = [await driver.findElement(By.css('h1')), await driver.findElement(By.css('main'))];
  await driver.executeScript(`render('<h1>One</h1>')`);
  expect(await driver.wait(until.stalenessOf(heading), 5000)).toBe(true);

  await driver.navigate().refresh();
  await expect(main.getText()).rejects.toThrow(error.StaleElementReferenceError);
});

test.describe('with recoverStaleElements off', () => {
  test.use({ recoverStaleElements: false });

  test('a replaced element is stale', async ({ driver }) => {
    await driver.executeScript(`render('<h1>One</h1>')`);
    const heading = await driver.findElement(By.css('h1'));
    await driver.executeScript(`render('<h1>One</h1>')`);
    await expect(heading.getText()).rejects.toThrow(error.StaleElementReferenceError);
  });
});
