import { Table } from 'drivewright';
import type { Order } from './shop-api';
import { ShopPage } from './shop-page';

export class OrdersPage extends ShopPage {
  readonly path = '/orders';
  readonly position = this.page.getByTestId('page-position');
  // The position appears with the first rows, so the page counts as open only once its script runs.
  readonly identity = { title: /^Your orders/, locator: this.position };
  readonly orders = new Table(this.page.getByRole('table', { name: 'Orders' }), {
    next: this.page.getByRole('button', { name: 'Next' }),
  });

  async search(text: string): Promise<void> {
    await this.page.getByLabel('Order or recipient').fill(text);
  }

  async showOnly(status: Order['status']): Promise<void> {
    await this.page.getByLabel('Status').selectOption(status);
  }
}
