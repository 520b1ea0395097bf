import { Component, loadLocators, PageObject, Table, withPages, type Locator } from 'drivewright';
import { By } from 'selenium-webdriver';
import { test as base } from '../../fixtures';

export const locators = loadLocators('tests/django-admin/locators.yaml');

const CONFIRM_BUTTON = '#content > form input[type="submit"]'; //= deleting: #content-main form input[type=submit]

class Breadcrumbs extends Component {
  link(name: string): Locator {
    return this.root.getByRole('link', { name });
  }
}

class SubmitRow extends Component {
  readonly save = this.root.locator('input.default'); //= book: [name=_save]
  readonly saveAndContinue = this.root.getByRole('button', { name: 'Save and continue editing' });
}

abstract class AdminPage extends PageObject {
  readonly breadcrumbs = new Breadcrumbs(this.page.locator('div.breadcrumbs')); //= book: ol.breadcrumb
  readonly success = this.page.locator('ul.messagelist li.success'); //= saved: .alert-success
  readonly userName = this.page.locator('#user-tools strong'); //= home: .user-panel .info a
  readonly siteName = this.page.locator('#site-name'); //= home: #jazzy-logo
}

class LoginPage extends PageObject {
  readonly path = '/admin/login/?next=/admin/';
  readonly identity = { title: /^Log in/ };
  readonly username = this.page.getByLabel('Username:'); //= login: [name=username]
  readonly password = this.page.locator('#id_password'); //= login: [name=password]
  readonly submit = this.page.locator('#login-form input[type="submit"]'); //= login: button[type=submit]
  readonly error = this.page.locator('p.errornote'); //= login-refused: .callout-danger

  async signIn(username: string, password: string): Promise<void> {
    await this.username.fill(username);
    await this.password.fill(password);
    await this.submit.click();
  }
}

class Dashboard extends AdminPage {
  readonly path = '/admin/';
  readonly identity = { title: /^Site administration/ };

  listLink(name: string): Locator {
    return this.page.getByRole('link', { name }); //= home: #content td > a:text-is("${name}") || #jazzy-sidebar a:has-text("${name}")
  }

  addLink(model: string): Locator {
    return this.page.locator(`tr.model-${model} a.addlink`); //= home: a.addlink[href$="/${model}/add/"]
  }

  section(app: string): Locator {
    return this.page.locator('#content-main .module').filter({ hasText: app }); //= home: .card:has(h5:text-is("${app}")) || .card:has(h5:text-is("${app}")) table
  }
}

class BookList extends AdminPage {
  readonly path = '/admin/shop/book/';
  readonly identity = { title: /^Select book/ };
  readonly searchBox = this.page.getByRole('textbox'); //= books: #searchbar
  readonly searchButton = this.page.locator('#changelist-search input[type="submit"]'); //= books: #changelist-search button
  readonly total = this.page.locator('p.paginator'); //= found: .dataTables_info
  readonly titles = this.page.locator('.results tbody th a'); //= found (all): #result_list tbody th a
  readonly addBook = this.page.locator(By.css('.object-tools a.addlink')); //= books: .page-actions a
  readonly action = this.page.getByLabel('Action:'); //= books: select[name=action]
  readonly go = this.page.locator('.actions button.button'); //= books: button[name=index]
  readonly table = new Table(this.page.locator('#result_list'), {
    next: this.page.locator('.paginator .this-page + a'), //= books: .pagination .next a || .pagination .active + li a
  });

  checkbox(title: string): Locator {
    return this.page.locator(`//div[@class="results"]//tr[th/a="${title}"]//input`); //= books: //tr[th/a="${title}"]//input
  }
}

class BookForm extends AdminPage {
  readonly path = '/admin/shop/book/1/change/';
  readonly identity = { url: /\/admin\/shop\/book\/.+/ };
  readonly title = this.page.getByLabel('Title:'); //= book: #id_title
  readonly year = this.page.getByRole('spinbutton', { name: 'Year:' }); //= book: #id_year
  readonly notes = this.page.locator('.form-row.field-notes textarea'); //= book: #id_notes
  readonly buttons = new SubmitRow(this.page.locator('.submit-row')); //= book: #jazzy-actions > div:first-child || #jazzy-actions
  readonly deleteLink = this.page.locator('a.deletelink'); //= book: a[href$="/delete/"]
  readonly history = this.page.locator('.historylink');

  errorOf(field: string): Locator {
    return this.page.locator(`.form-row.field-${field} .errorlist`); //= refused: #id_${field}_error
  }

  async confirmDeletion(): Promise<void> {
    await this.page.click(CONFIRM_BUTTON);
  }
}

export const test = withPages(base, { login: LoginPage, dashboard: Dashboard, books: BookList, book: BookForm });
