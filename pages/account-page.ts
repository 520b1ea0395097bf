import { ShopPage } from './shop-page';

export class AccountPage extends ShopPage {
  readonly path = '/account';
  readonly identity = { title: /^Your account/ };
  readonly greeting = this.page.getByRole('heading', { name: 'Hello' });
  readonly email = this.page.getByTestId('account-email');
}
