import { Component, PageIdentityError, PageObject, withPages } from 'drivewright';
import { expect, test as base } from '../support/browser-test';

class Header extends Component {
  async openAccount() {
    await this.root.getByRole('link', { name: 'Account' }).click({ timeout: 2000 });
    return this.arriveAt(AccountPage);
  }
}

class AccountPage extends PageObject {
  readonly identity = { url: '/account', title: /Account/, locator: this.page.getByText('Ready') };
}

class HomePage extends PageObject {
  readonly path = '/';
  readonly identity = { title: 'Home' };
  readonly header = new Header(this.page.getByRole('banner'));

  async pay() {
    await this.page.getByRole('button', { name: 'Pay' }).click({ timeout: 1 });
  }
}

class NeverBuilt extends PageObject {
  readonly unreachable = (() => {
    throw new Error('built although no test asked');
  })();
}

const test = withPages(base, { homePage: HomePage, neverBuilt: NeverBuilt }).extend({
  baseURL: ({ site }, use) => {
    site.html('/', '<title>Home</title><header><a href="/account?tab=1">Account</a></header>');
    site.html(
      '/account',
      '<title>Your Account</title><script>setTimeout(() => document.body.append("Ready"), 150)</script><body>',
    );
    return use(site.origin);
  },
});

test('open and arriveAt wait until every part of the identity holds', async ({ homePage, page }) => {
  expect(await homePage.isCurrent()).toBe(false);
  expect(await homePage.open()).toBe(homePage);
  expect(await homePage.header.isCurrent()).toBe(true);

  const account = await homePage.header.openAccount();
  expect(account).toBeInstanceOf(AccountPage);
  expect(await page.getByText('Ready').isVisible()).toBe(true);
  expect([await account.isCurrent(), await homePage.isCurrent(), await homePage.header.isCurrent()]).toEqual([
    true,
    false,
    false,
  ]);
});

test('a wrong page is a PageIdentityError with expected and actual', async ({ homePage, site }) => {
  await homePage.open();
  const error = await homePage.arriveAt(AccountPage, { timeout: 200 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(PageIdentityError);
  expect(error.message).toBe(`the page is not AccountPage after 200 ms

  Expected: title /Account/
  Actual:   title "Home"
  Expected: URL '/account'
  Actual:   URL '${site.origin}/'
  Expected: getByText('Ready') to be visible
  Actual:   no element matches
  Page:     ${site.origin}/`);
});

test('an error names the method that it came from', async ({ homePage, page }) => {
  await homePage.open();
  await expect(homePage.pay()).rejects.toThrow("HomePage.pay › click getByRole('button', { name: 'Pay' }): timed out");
  await expect(new AccountPage(page).open()).rejects.toThrow('AccountPage.open › it has no `path`');
});
