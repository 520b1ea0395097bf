// The commands that the locator memory adds. A classic session polls in the background, so they are counted with BiDi.
import { By } from 'selenium-webdriver';
import { roundTrips } from '../support/internals';
import { expect, test } from '../support/locator-memory';

test('remembering adds no round trip to the calls of page, and one to the first findElement', async ({
  page,
  driver,
  show,
  memory,
}) => {
  await show('<h1>Editor</h1><form><label>Title <input></label> <button id="save">Save</button></form>');
  const trips = async () => {
    const before = roundTrips(page);
    await page.getByLabel('Title').inputValue();
    await expect(page.locator('form').locator('#save')).toBeVisible();
    await driver.findElement(By.id('save'));
    return roundTrips(page) - before;
  };
  await trips();
  const usual = await trips();
  const { locators } = await memory.remember(async () => {
    expect(await trips()).toBe(usual + 1);
    expect(await trips()).toBe(usual);
  });
  expect(locators).toMatchObject(
    [
      { role: 'textbox', name: 'Title', section: 'Editor' },
      { role: 'button', name: 'Save', area: 'form' },
      { role: 'button', attributes: { id: 'save' } },
    ].map((element) => ({ matches: [{ sighting: { elements: [element] } }] })),
  );
});
