import { Component } from 'drivewright';
import { SearchBox } from './search-box';

export class Header extends Component {
  readonly search = new SearchBox(this.root.getByRole('search'));
  readonly basketCount = this.root.getByTestId('basket-count');
  readonly signInLink = this.root.getByRole('link', { name: 'Sign in' });

  async signOut(): Promise<void> {
    await this.root.getByRole('button', { name: 'Sign out' }).click();
    await this.signInLink.waitFor();
  }
}
