// A worker fixture is set up inside the first test that names it, but its timers are not that test's leftovers.
import { test as base, expect } from 'drivewright';

const test = base.extend<object, { askTimer: () => Promise<string> }>({
  askTimer: [
    async ({ driver }, use) => {
      const questions: ((title: Promise<string>) => void)[] = [];
      const timer = setInterval(() => questions.shift()?.(driver.getTitle()), 5);
      await use(() => new Promise((answer) => questions.push(answer)));
      clearInterval(timer);
    },
    { scope: 'worker' },
  ],
});

test.describe.configure({ mode: 'serial' });

for (const title of ['first', 'second']) {
  test(`a worker fixture's timer uses the driver in the ${title} test`, async ({ page, askTimer }) => {
    await page.setContent(`<title>${title}</title>`);
    expect(await askTimer()).toBe(title);
  });
}
