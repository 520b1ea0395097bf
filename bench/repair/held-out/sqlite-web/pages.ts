import { Component, loadLocators, PageObject, Table, withPages, type Locator } from 'drivewright';
import { By } from 'selenium-webdriver';
import { test as base } from '../../fixtures';

export const locators = loadLocators('tests/sqlite-web/locators.yaml');

class Header extends Component {
  readonly database = this.root.getByRole('link', { name: 'shop.db' });
}

abstract class TablePage extends PageObject {
  readonly identity = { title: /^SQLite Web/ };
  readonly header = new Header(this.page.locator('.page-header')); //= structure: nav.navbar || #navbarSupportedContent
  readonly message = this.page.locator('.alert-success p'); //= dropped: .alert-success

  tab(tab: string): Locator {
    return this.page.getByRole('link', { name: tab }); //= structure: .nav-tabs a:text-is("${tab}")
  }
}

class Structure extends TablePage {
  readonly path = '/book/';
  readonly addColumn = this.page.locator('h3#columns .btn'); //= structure: a[href="/book/add-column/"]
  readonly indexes = new Table(this.page.locator('#indexes + table')); //= structure: table:has(.view-sql)
  readonly dropTab = this.page.locator('.nav-tabs a[href$="/drop/"]');
}

class Content extends TablePage {
  readonly path = '/book/content/';
  readonly titles = this.page.locator('#content > div > table td:nth-child(2)'); //= content (all): #content tbody td:nth-child(3)

  sortLink(column: string): Locator {
    return this.page.locator(`a[href="./?ordering=${column}"]`); //= content: thead a:text-is("${column}")
  }

  titleOf(id: number): Locator {
    return this.page.locator(`//tbody/tr[normalize-space(td[1])="${id}"]/td[2]`); //= content: //tbody/tr[normalize-space(td[2])="${id}"]/td[3]
  }
}

class Query extends TablePage {
  readonly path = '/book/query/';
  readonly sql = this.page.locator('textarea[name="sql"]');
  readonly execute = this.page.getByRole('button', { name: 'Execute' });
  readonly results = new Table(this.page.locator('h3 + table')); //= results: .table-wrapper table
  readonly exportJson = this.page.getByRole('button', { name: 'Export JSON' }); //= results: [name=export_json]
  readonly exportCsv = this.page.getByText('Export CSV'); //= results: [name=export_csv]
  readonly help = this.page.locator('#dropdownMenuButton'); //= results: #sqlHelpButton
  readonly definition = this.page.locator(By.css('h3 a.btn')); //= results: #toggleTableInfo
}

export const test = withPages(base, { structure: Structure, content: Content, query: Query });
