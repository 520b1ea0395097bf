// Plain selenium-webdriver under Mocha, with explicit waits.
const assert = require('node:assert/strict');
const { Builder, By, until } = require('selenium-webdriver');
const chrome = require('selenium-webdriver/chrome');
const firefox = require('selenium-webdriver/firefox');
const plan = require('../plan.cjs');

function build() {
  const isFirefox = plan.browser === 'firefox';
  const builder = new Builder().forBrowser(isFirefox ? 'firefox' : 'chrome');
  const chromeOptions = new chrome.Options().addArguments(...plan.chromeArgs);
  const firefoxOptions = new firefox.Options().addArguments('-headless');
  if (plan.gridUrl) builder.usingServer(plan.gridUrl);
  else if (isFirefox) builder.setFirefoxService(new firefox.ServiceBuilder(plan.driverPath));
  else builder.setChromeService(new chrome.ServiceBuilder(plan.driverPath));
  return builder
    .setChromeOptions(chromeOptions.setUserPreferences(plan.chromePrefs).setChromeBinaryPath(plan.browserPath))
    .setFirefoxOptions(firefoxOptions.setBinary(plan.browserPath))
    .build();
}

module.exports = (share) =>
  describe(`share ${share}`, () => {
    let driver;
    const reused = plan.tool === 'selenium-reused';
    (reused ? before : beforeEach)(async () => (driver = await build()));
    (reused ? after : afterEach)(() => driver.quit());

    const located = (by) => driver.wait(until.elementLocated(by), plan.waitMs);
    const visible = async (id) => driver.wait(until.elementIsVisible(await located(By.id(id))), plan.waitMs);
    const hasText = async (id, text) => driver.wait(until.elementTextIs(await located(By.id(id)), text), plan.waitMs);

    if (plan.scenario === 'journey') {
      it('a long journey', async () => {
        await driver.get(`${plan.baseURL}/journey`);
        for (const task of plan.tasks) {
          const field = await visible('task');
          await field.clear();
          await field.sendKeys(task);
          await (await visible('add')).click();
          await (await visible('finish')).click();
          await hasText('status', `Finished ${task}`);
        }
      });
    } else if (plan.scenario === 'table') {
      it('a paged table', async () => {
        await driver.get(`${plan.baseURL}/orders`);
        const all = [];
        for (;;) {
          await located(By.xpath(`//td[.="${all.length}"]`));
          for (const row of await driver.findElements(By.css('tbody tr'))) {
            const texts = [];
            for (const cell of await row.findElements(By.css('td'))) texts.push(await cell.getText());
            all.push(texts);
          }
          const next = await driver.findElement(By.id('next'));
          if (!(await next.isEnabled())) break;
          await next.click();
        }
        assert.equal(all.length, plan.orders);
      });
    } else {
      for (const { title, email, greeting } of plan.signIns(share, plan.workers)) {
        it(title, async () => {
          await driver.get(`${plan.baseURL}/login`);
          await (await visible('email')).sendKeys(email);
          await (await visible('password')).sendKeys('correct horse battery');
          await (await visible('go')).click();
          await hasText('greeting', greeting);
        });
      }
    }
  });
