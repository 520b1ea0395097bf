import { AccountPage } from './account-page';
import type { Credentials } from './shop-api';
import { ShopPage } from './shop-page';

export class LoginPage extends ShopPage {
  readonly path = '/login';
  readonly identity = { title: /^Sign in/, locator: this.page.getByRole('heading', { name: 'Sign in' }) };
  readonly error = this.page.getByRole('alert');

  async signIn(credentials: Credentials): Promise<AccountPage> {
    await this.submit(credentials);
    return this.arriveAt(AccountPage);
  }

  /** For a sign-in that is refused, or that leads elsewhere. */
  async submit({ email, password }: Credentials): Promise<void> {
    await this.page.getByLabel('Email').fill(email);
    await this.page.getByLabel('Password').fill(password);
    await this.page.getByRole('button', { name: 'Sign in' }).click();
  }
}
