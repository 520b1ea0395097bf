import { Component, loadLocators, PageObject, Table, withPages, type Locator } from 'drivewright';
import { By } from 'selenium-webdriver';
import { test as base } from '../../fixtures';

export const locators = loadLocators('tests/swagger-ui/locators.yaml');

class KeyForm extends Component {
  readonly value = this.root.locator('input');
  readonly submit = this.root.getByRole('button', { name: 'Authorize' }); //= authorizing: form:has(#api_key_value) [type=submit]
}

class DocsPage extends PageObject {
  readonly path = '/docs/';
  readonly identity = { title: 'Bookshop API' };
  readonly filter = this.page.getByPlaceholder('Filter by tag', { exact: true }); //= docs: .operation-filter-input
  readonly tags = this.page.locator('h4.opblock-tag a'); //= docs (all): .opblock-tag a
  readonly logo = this.page.getByAltText('Swagger UI'); //= docs: .topbar a.link
  readonly authorize = this.page.locator('.auth-wrapper .authorize');
  readonly keyForm = new KeyForm(this.page.locator('.auth-container', { hasText: 'Api key authorization' })); //= authorizing: .auth-container:has(#api_key_value)
  readonly tryOut = this.page.getByRole('button', { name: 'Try it out' });
  readonly execute = this.page.getByRole('button', { name: 'Execute' });
  readonly bookId = this.page.getByPlaceholder("id - The book's number"); //= answered: .parameters input
  readonly status = this.page.locator(
    '//h4[.="Server response"]/following-sibling::table//tbody//td[@class="col response-col_status"]',
  ); //= answered: .live-responses-table tbody .response-col_status
  readonly body = this.page.locator('h5:text("Response body") + pre'); //= answered: .live-responses-table .highlight-code pre
  readonly curl = this.page.locator(By.css('textarea.curl')); //= answered: pre.curl
  readonly responses = new Table(this.page.locator('.responses-inner > table'));
  readonly clear = this.page.locator('.btn-clear');

  operation(summary: string): Locator {
    return this.page.locator('.opblock-summary > .opblock-summary-description', { hasText: summary }); //= docs: .opblock-summary-description:text-is("${summary}") || .opblock-summary-control:has-text("${summary}")
  }

  collapseButton(tag: string): Locator {
    return this.page.locator(`#operations-tag-${tag}`).getByTitle('Expand operation'); //= docs: #operations-tag-${tag} button
  }

  meaningOf(code: string): Locator {
    return this.page.locator(`//tr[td="${code}"]//div[@class="markdown"]/div/span/p`); //= reading: tr[data-code="${code}"] .markdown p
  }
}

class Portal extends PageObject {
  readonly path = '/portal';
  readonly identity = { title: 'Developers' };
  readonly heading = this.page.frameLocator('#reference').getByRole('heading', { level: 2 }); //= portal: .info .title
  readonly lock = this.page.frameLocator('#reference').locator('.opblock-delete button.unlocked'); //= portal: .opblock-delete .authorization__btn
  readonly listBooks = this.page.frameLocator('#reference').locator('.opblock-summary-get').first(); //= portal: #operations-books-listBooks .opblock-summary
}

export const test = withPages(base, { docs: DocsPage, portal: Portal });
