import { PageObject } from 'drivewright';

// Stands in for your application, so that the first test needs no server.
const sample = `<title>Welcome</title>
  <label>Name <input id="guest"></label>
  <button onclick="greeting.value = 'Hello, ' + guest.value">Greet</button>
  <output id="greeting"></output>`;

export class WelcomePage extends PageObject {
  // For a page of your own, write a path such as '/login' and set BASE_URL.
  readonly path = `data:text/html;charset=utf-8,${encodeURIComponent(sample)}`;
  readonly identity = { title: 'Welcome' };
  readonly greeting = this.page.getByRole('status');

  async greet(name: string): Promise<void> {
    await this.page.getByLabel('Name').fill(name);
    await this.page.getByRole('button', { name: 'Greet' }).click();
  }
}
