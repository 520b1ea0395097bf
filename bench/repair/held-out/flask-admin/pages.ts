import { Component, loadLocators, PageObject, Table, withPages, type Locator } from 'drivewright';
import { By } from 'selenium-webdriver';
import { test as base } from '../../fixtures';

export const locators = loadLocators('tests/flask-admin/locators.yaml');

const CLOSE_MESSAGE = '.alert a.close'; //= saved: .alert .close

class MainMenu extends Component {
  readonly brand = this.root.locator('.brand'); //= books: .navbar-brand

  link(section: string): Locator {
    return this.root.getByRole('link', { name: section, exact: true });
  }
}

abstract class AdminPage extends PageObject {
  readonly menu = new MainMenu(this.page.locator('.navbar-inner')); //= books: nav.navbar
  readonly message = this.page.locator('.alert-success');

  async dismissMessage(): Promise<void> {
    await this.page.click(CLOSE_MESSAGE);
  }
}

class BookList extends AdminPage {
  readonly path = '/admin/book/';
  readonly identity = { title: /^Book/ };
  readonly count = this.page.locator('.actions-nav li.active a'); //= found: .nav-tabs a.active
  readonly search = this.page.getByPlaceholder('Search: title'); //= books: [name=search]
  readonly clearSearch = this.page.locator('.search-form a.clear'); //= found: .input-group-append a
  readonly withSelected = this.page.getByRole('link', { name: 'With selected' }); //= books: a:text-is("With selected")
  readonly deleteSelected = this.page.locator('//ul[@class="dropdown-menu"]//a[.="Delete"]'); //= action-menu: .dropdown-menu a:text-is("Delete")
  readonly removeFilter = this.page.locator(By.css('a.btn-default.remove-filter')); //= filtered: .remove-filter
  readonly titles = this.page.locator('#no-more-tables td.col-title'); //= found (all): td.col-title
  readonly table = new Table(this.page.locator('table.model-list'), {
    next: this.page.locator('div.pagination li:nth-last-child(2) a'), //= books: .pagination a:text-is(">")
  });
  readonly create = this.page.getByTitle('Create New Record');

  filterBy(column: string): Locator {
    return this.page.locator('ul.field-filters li a', { hasText: column }); //= filter-menu: .field-filters a:text-is("${column}")
  }

  editLink(id: number): Locator {
    return this.page.locator(`a[href="/admin/book/edit/?id=${id}&url=/admin/book/"]`); //= books: a[href*="edit/?id=${id}&"]
  }

  deleteButton(title: string): Locator {
    return this.page.getByRole('row', { name: title }).locator('[title="Delete record"]'); //= books: tr:has(td:text-is("${title}")) button
  }
}

class BookForm extends AdminPage {
  readonly path = '/admin/book/edit/?id=1';
  readonly identity = { url: /edit/ };
  readonly yearHelp = this.page.locator('p.help-block'); //= book: small.form-text
  readonly save = this.page.locator('.controls .btn-primary'); //= book: [value=Save]
  readonly cancel = this.page.getByRole('link', { name: 'Cancel' }); //= book: a.btn-danger
  readonly activeTab = this.page.locator('.nav-tabs li.active'); //= book: .nav-tabs a.active

  field(caption: string): Locator {
    return this.page.locator('.control-group', { has: this.page.getByText(caption) }).locator('input'); //= book: .form-group:has(> label:has-text("${caption}")) input
  }
}

export const test = withPages(base, { books: BookList, book: BookForm });
