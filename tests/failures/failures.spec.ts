// These tests go wrong on purpose, each in another way, to show what the report says about it.
import { expect, test } from '../../fixtures/example/shop';

test('Earl Grey is on offer', async ({ cataloguePage, log }) => {
  await cataloguePage.open();
  const product = await cataloguePage.openProduct('Earl Grey');
  log.info('The offer takes 20% off the list price');

  await expect(product.price).toHaveText('$7.40');
});

// One locator that is out of date stops both of these.
for (const tea of ['sencha', 'assam']) {
  test(`a visitor searches for ${tea}`, async ({ cataloguePage, page }) => {
    await cataloguePage.open();

    await page.getByRole('combobox', { name: 'Search teas' }).fill(tea);
  });
}

test('a slip of the finger leaves the quantity alone', async ({ productPage, page }) => {
  await productPage.openFor('earl-grey');
  const quantity = page.getByLabel('Quantity');
  await quantity.fill('2');

  // Chrome keeps letters out of a number field. Firefox lets them in, and the field then has no value.
  await quantity.press('w');

  await expect(quantity).toHaveValue('2');
});

test('a guest signs in with an old password', async ({ loginPage, guest }) => {
  await loginPage.open();

  await loginPage.signIn({ ...guest, password: 'tea-for-one-1924' });
});

test('the browser outlives the test', async ({ cataloguePage, driver }) => {
  await cataloguePage.open();
  await driver.quit();

  await cataloguePage.openProduct('Earl Grey');
});

test('a product is in stock', async ({ productPage }, { retry }) => {
  // The first attempt meets a tea that is sold out, as if another test had bought the last tin.
  await productPage.openFor(retry ? 'earl-grey' : 'silver-needle');

  await expect(productPage.availability).toHaveText('In stock');
});

test('the catalogue opens', async ({ cataloguePage }) => {
  await cataloguePage.open();

  await expect(cataloguePage.products.first()).toBeVisible();
});
