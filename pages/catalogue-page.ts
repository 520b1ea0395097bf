import { ProductPage } from './product-page';
import { ShopPage } from './shop-page';

export class CataloguePage extends ShopPage {
  readonly path = '/';
  readonly identity = { title: /^(All teas|Results for)/ };
  readonly products = this.page.getByRole('list', { name: 'Products' }).getByRole('link');
  readonly noResults = this.page.getByText('No tea matches your search.');

  async openProduct(name: string): Promise<ProductPage> {
    await this.products.filter({ hasText: name }).click();
    return this.arriveAt(ProductPage);
  }
}
