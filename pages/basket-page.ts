import { Table } from 'drivewright';
import { OrdersPage } from './orders-page';
import { ShopPage } from './shop-page';

export class BasketPage extends ShopPage {
  readonly path = '/basket';
  readonly identity = { title: /^Your basket/ };
  readonly lines = new Table(this.page.getByRole('table', { name: 'Basket' }));
  readonly total = this.page.getByTestId('basket-total');
  readonly emptyNotice = this.page.getByText('Your basket is empty.');

  async setQuantity(product: string, quantity: number): Promise<void> {
    await this.lines.row({ Product: product }).edit('Quantity', quantity);
  }

  async remove(product: string): Promise<void> {
    const { root } = this.lines.row({ Product: product });
    await root.getByRole('button', { name: 'Remove' }).click();
    await root.waitFor({ state: 'detached' });
  }

  async placeOrder(): Promise<OrdersPage> {
    await this.page.getByRole('button', { name: 'Place order' }).click();
    return this.arriveAt(OrdersPage);
  }
}
