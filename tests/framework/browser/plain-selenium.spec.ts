// The same Selenium code runs on `driver` and on a plain `Builder` driver, and has to give the same results.
import { createRequire } from 'node:module';
import { By, Key, until, type WebDriver } from 'selenium-webdriver';
import { expect, test as base } from '../support/browser-test';
import { startPlainDriver } from '../support/plain-driver';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Selenium's types leave out most of its BiDi.
type Driver = WebDriver & Record<'script' | 'network' | 'getBidi', () => any>;
const bidiModule = (name: string) => createRequire(__filename)(`selenium-webdriver/bidi/${name}`);

type Compare = (code: (driver: Driver) => Promise<unknown>, expected: unknown) => Promise<void>;

let plain: WebDriver;

const test = base.extend<{ both: Compare }>({
  both: async ({ driver }, use) => {
    await use(async (code, expected) => {
      expect.soft(await code(plain as Driver), 'on a plain driver').toEqual(expected);
      expect(await code(driver as Driver), 'on the fixture').toEqual(expected);
    });
  },
});

test.describe.configure({ mode: 'default' });

test.beforeAll(async ({ browserName }) => {
  test.setTimeout(120_000);
  plain = await startPlainDriver(browserName, { webSocketUrl: true, unhandledPromptBehavior: 'ignore' });
});
test.afterAll(() => plain.quit());

const nameOfError = (work: Promise<unknown>) => work.then(String, ({ name }) => name);

test('elements, frames, cookies, alerts and errors', async ({ both, site }) => {
  const url = site.html(
    '/',
    '<input onkeyup="event.key == `Enter` && alert(value)"><iframe srcdoc="<p>In</p>"></iframe>',
  );
  await both(
    async (driver) => {
      await driver.get(url);
      await driver.manage().addCookie({ name: 'tea', value: 'green' });
      const cookie = await driver.executeScript('return document.cookie');
      await driver.findElement(By.css('input')).sendKeys('tea', Key.ENTER);
      const alert = await driver.wait(until.alertIsPresent(), 10_000);
      const said = await alert.getText();
      await alert.accept();
      await driver.switchTo().frame(0);
      return [
        cookie,
        said,
        await driver.wait(until.elementLocated(By.css('p')), 10_000).getText(),
        await nameOfError(driver.findElement(By.css('input'))),
        await nameOfError(driver.wait(() => false, 1)),
        await nameOfError(driver.sleep(1).finally(() => undefined)),
      ];
    },
    ['tea=green', 'tea', 'In', 'NoSuchElementError', 'TimeoutError', 'undefined'],
  );
});

test('a page that asks whether to leave is left', async ({ both, driver: fixture, site }) => {
  site.route('/slow', (_request, response) => setTimeout(() => response.end(), 100));
  const next = site.html('/next', '<body onload="document.title = `Next`"><img src=/slow>');
  const url = site.html(
    '/',
    '<title>Form</title><input><a href=/next>Next</a><script>onbeforeunload = (event) => event.preventDefault()</script>',
  );
  await both(
    async (driver) => {
      const titles = [];
      const leaveBy = async (leave: () => Promise<unknown>) => {
        await driver.get(url);
        await driver.findElement(By.css('input')).click();
        await leave();
      };
      await leaveBy(() => driver.get(next));
      titles.push(await driver.getTitle());
      await leaveBy(() => driver.navigate().back());
      titles.push(await driver.getTitle());
      await leaveBy(() => driver.navigate().refresh());
      titles.push(await driver.getTitle());
      return titles;
    },
    ['Next', 'Next', 'Form'],
  );
  // On a plain driver, chromedriver reports this click as stale.
  await fixture.findElement(By.css('input')).click();
  await fixture.findElement(By.css('a')).click();
  await fixture.wait(until.titleIs('Next'), 10_000);
});

test('the page follows the window, in a new tab too', async ({ both, site }) => {
  const url = site.html('/', '');
  await both(
    async (driver) => {
      await driver.get(url);
      await driver.manage().window().setRect({ width: 600, height: 700 });
      const narrow = () => driver.wait(() => driver.executeScript('return innerWidth <= 600 && outerWidth'), 10_000);
      const widths = [await narrow()];
      await driver.switchTo().newWindow('tab');
      await driver.get(url);
      return [...widths, await narrow()];
    },
    [600, 600],
  );
});

test('the next test has its viewport again, which moving the window does not change', async ({ driver, page }) => {
  await driver.manage().window().setRect({ x: 0, y: 0 });
  expect(await page.evaluate('[innerWidth, innerHeight]')).toEqual([1280, 720]);
});

const heard: string[] = [];
const sessions = new Set<string>();

for (const round of ['first', 'second']) {
  test(`BiDi listeners hear each event once, in the ${round} test`, async ({ both, driver: fixture, site }) => {
    const url = site.html('/', `<script>console.error('${round}')</script>`);
    await both(
      async (driver) => {
        const loads: string[] = [];
        const inspector = await bidiModule('browsingContextInspector')(driver);
        await inspector.onBrowsingContextLoaded((event: { url: string }) => loads.push(event.url));
        await driver.get(url);
        await driver.wait(() => loads.length, 10_000);
        const { result } = await (await driver.getBidi()).send({ method: 'session.status', params: {} });
        await (await driver.getBidi()).unsubscribe('browsingContext.load');
        return [[...loads], result.ready];
      },
      [[url], false],
    );
    await (fixture as Driver).script().addConsoleMessageHandler(({ text }: { text: string }) => {
      if (text.startsWith('later')) heard.push(`${round} heard ${text}`);
    });
    await fixture.executeScript(`console.log('later ${round}')`);
    await expect.poll(() => heard.splice(0)).toEqual([`${round} heard later ${round}`]);
    sessions.add((await fixture.getSession()).getId());
    expect(sessions.size, 'listening costs no new browser').toBe(1);
  });
}

test("Selenium's unsubscribing leaves the page's events alone", async ({ driver, page, site }) => {
  const bidi = await (driver as Driver).getBidi();
  await bidi.subscribe('network.responseStarted');
  await bidi.unsubscribe('network.responseStarted');
  expect((await page.goto(site.html('/', '')))?.status()).toBe(200);
});

test("the browser's log holds only this test's entries", async ({ driver, page, site, browserName }) => {
  test.skip(browserName === 'firefox', 'geckodriver keeps no log');
  await page.goto(site.html('/', '<script>console.error("third")</script>'));
  const entries = await driver.manage().logs().get('browser');
  expect(entries.map(({ message }) => /"(.*)"/.exec(message)?.[1])).toEqual(['third']);
});

test('a handler hears of changes to the document', async ({ both, site }) => {
  const url = site.html('/', '<button onclick="this.title = `pressed`">Go</button>');
  await both(
    async (driver) => {
      const changes: string[] = [];
      const id = await driver
        .script()
        .addDomMutationHandler(({ current_value: value }: never) => value && changes.push(value));
      await driver.get(url);
      await driver.findElement(By.css('button')).click();
      await driver.wait(() => changes.length, 10_000);
      await driver.script().removeDomMutationHandler(id);
      await (await driver.getBidi()).unsubscribe('script.message');
      return changes;
    },
    ['pressed'],
  );
});

test('a handler answers a challenge for a password', async ({ driver, site, browserName }) => {
  test.skip(browserName !== 'firefox', 'chromedriver holds the answer back while `get` runs, on a plain driver too');
  const url = site.route('/', ({ headers: { authorization } }, response) => {
    if (!authorization) response.writeHead(401, { 'www-authenticate': 'Basic realm="shop"' });
    response.end(`<html><title>${atob(authorization?.slice(6) ?? '')}</title>`);
  });
  await (driver as Driver).network().addAuthenticationHandler('ada', 'tea', '//');
  await driver.get(url);
  expect(await driver.getTitle()).toBe('ada:tea');
});

test('what Selenium added has gone, and BiDi works in the session after this one', async ({ driver, show, page }) => {
  await show('<button onclick="this.title = `pressed`">Go</button>');
  await page.getByRole('button').click();
  expect(await page.getByRole('button').getAttribute('data-__webdriver_id')).toBeNull();
  await (driver as Driver).script().pin('() => { window.pinned = true }');
  await driver.quit();
});

test('the new session answers', async ({ driver, show }) => {
  await show('');
  expect((await (driver as Driver).script().execute('() => String(window.pinned)')).value).toBe('undefined');
});
