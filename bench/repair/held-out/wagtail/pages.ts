import { Component, loadLocators, PageObject, Table, withPages, type Locator } from 'drivewright';
import { By } from 'selenium-webdriver';
import { test as base } from '../../fixtures';

export const locators = loadLocators('tests/wagtail/locators.yaml');

class Summary extends Component {
  readonly pages = this.root.getByRole('link', { name: /Pages/ });
}

class Dashboard extends PageObject {
  readonly path = '/admin/';
  readonly identity = { title: /Dashboard/ };
  readonly userName = this.page.locator('header .user-name'); //= home: main header h2:text-is("admin")
  readonly summary = new Summary(this.page.locator('ul.stats')); //= home: section:has(> h2:text-is("Site summary")) ul || section:has(> h2:text-is("Site summary"))
  readonly explorer = this.page.getByRole('link', { name: 'Pages', exact: true }); //= home: .sidebar-page-explorer-item > button
  readonly account = this.page.getByLabel('Edit your account'); //= home: .sidebar-footer__account
  readonly search = this.page.getByPlaceholder('Search'); //= home: #menu-search-q
}

class PageList extends PageObject {
  readonly path = '/admin/pages/2/';
  readonly identity = { title: /Exploring/ };
  readonly sortByType = this.page.locator('.table-headers th.type a'); //= pages: thead a:text-is("Type")
  readonly position = this.page.locator('nav.pagination > p'); //= pages: .pagination__start p

  editLink(id: number): Locator {
    return this.page.locator(`#page_${id}_title .title-wrapper a`); //= pages: .title-wrapper a[href="/admin/pages/${id}/edit/"]
  }

  checkbox(title: string): Locator {
    return this.page.getByRole('row', { name: title }).locator('[aria-label="Select page"]'); //= pages: tr:has-text("${title}") .bulk-action-checkbox
  }
}

class PageEditor extends PageObject {
  readonly path = '/admin/pages/3/edit/';
  readonly identity = { title: /Editing Page/ };
  readonly title = this.page.locator('.object.title input'); //= editing: #id_title
  readonly promoteTab = this.page.getByRole('link', { name: 'Promote' }); //= editing: #tab-label-promote
  readonly live = this.page.getByTitle('Visit the live page'); //= editing: a.page-status-tag:visible
  readonly saveDraft = this.page.locator(By.css('.dropup .action-save')); //= editing: footer .action-save
}

class UserList extends PageObject {
  readonly path = '/admin/users/';
  readonly identity = { title: /Users/ };
  readonly search = this.page.getByPlaceholder('Search users'); //= users: #id_q
  readonly table = new Table(this.page.locator('#user-results table')); //= users: table.listing

  link(username: string): Locator {
    return this.page.locator(`//div[@id="user-results"]//a[normalize-space()="${username}"]`); //= users: .title-wrapper a:text-is("${username}")
  }

  statusOf(username: string): Locator {
    return this.page.getByRole('row', { name: username }).locator('.status-tag'); //= users: tr:has(td.username:text-is("${username}")) td.status span
  }
}

class UserForm extends PageObject {
  readonly identity = { title: /Editing/ };
  readonly firstName = this.page.getByLabel('First Name:'); //= user: #id_first_name
  readonly lastName = this.page.locator('#account input[name="last_name"]'); //= user: #id_last_name
  readonly save = this.page.locator('#account input[value="Save"]'); //= user: #w-editor-form footer [type=submit]
}

class RedirectList extends PageObject {
  readonly path = '/admin/redirects/';
  readonly identity = { title: /Redirects/ };
  readonly table = new Table(this.page.locator('table.listing'), {
    next: this.page.locator('#redirects-results .next a'), //= redirects: .next a
  });
  readonly add = this.page.getByRole('link', { name: 'Add redirect' });
}

export const test = withPages(base, {
  dashboard: Dashboard,
  pages: PageList,
  editor: PageEditor,
  users: UserList,
  user: UserForm,
  redirects: RedirectList,
});
