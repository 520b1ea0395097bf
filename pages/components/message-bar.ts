import { Component } from 'drivewright';

export class MessageBar extends Component {
  readonly message = this.root.getByRole('status');

  async dismiss(): Promise<void> {
    await this.root.getByRole('button', { name: 'Dismiss' }).click();
  }
}
