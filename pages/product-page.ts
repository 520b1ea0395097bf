import { loadLocators } from 'drivewright';
import { ShopPage } from './shop-page';

const locators = loadLocators('product-page.yaml');

/** It has no `path`, since each product has its own. */
export class ProductPage extends ShopPage {
  readonly identity = { url: /\/products\//, locator: this.page.locator(locators.get('order form')) };
  readonly price = this.page.locator(locators.get('price'));
  readonly description = this.page.locator(locators.get('description'));
  readonly availability = this.page.locator(locators.get('availability'));
  readonly addButton = this.page.locator(locators.get('add button'));

  async openFor(slug: string): Promise<void> {
    await this.page.goto(`/products/${slug}`);
    await this.verify();
  }

  /** Returns once the shop has answered, whether it agrees or not. */
  async addToBasket(quantity = 1): Promise<void> {
    await this.page.locator(locators.get('quantity')).fill(String(quantity));
    await this.addButton.click();
    await this.messageBar.message.waitFor();
  }
}
