import { expect, test } from '../fixtures/index.js';

test('a visitor is greeted by name', { tag: '@smoke' }, async ({ welcomePage }) => {
  await welcomePage.open();
  await welcomePage.greet('Ada');
  await expect(welcomePage.greeting).toHaveText('Hello, Ada');
});
