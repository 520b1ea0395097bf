import { Component } from 'drivewright';

export class SearchBox extends Component {
  readonly field = this.root.getByRole('combobox', { name: 'Search' });
  readonly suggestions = this.root.getByRole('option');

  async type(text: string): Promise<void> {
    await this.field.fill(text);
  }

  async submit(text: string): Promise<void> {
    await this.type(text);
    await this.field.press('Enter');
  }

  async choose(suggestion: string): Promise<void> {
    await this.root.getByRole('option', { name: suggestion, exact: true }).click();
  }
}
