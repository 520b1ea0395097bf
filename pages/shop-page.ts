import { PageObject } from 'drivewright';
import { Header } from './components/header';
import { MessageBar } from './components/message-bar';

/** What every page of the shop has. */
export abstract class ShopPage extends PageObject {
  readonly header = new Header(this.page.getByRole('banner'));
  readonly messageBar = new MessageBar(this.page.getByRole('region', { name: 'Messages' }));
  readonly heading = this.page.getByRole('heading', { level: 1 });
}
