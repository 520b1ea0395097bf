import { expect, test } from '@playwright/test';
import { categories } from '../../../src/report/build/categories';

const categoryOf = (text: string) =>
  categories.find(({ matchers }) =>
    ([matchers].flat() as { message?: RegExp }[]).some(({ message }) => message?.test(text)),
  )?.name;

for (const [message, category] of [
  ['Error: expect(received).toBe(expected)', 'Failed assertions'],
  ["Error: the total is wrong\n\nexpect(getByText('x')).toBeVisible(): timed out\n\n  Found: <p>", 'Failed assertions'],
  ['Error: expect(received).toBe(expected)\n\nReceived: "ECONNREFUSED"', 'Failed assertions'],
  ["TimeoutError: LoginPage.signIn › click getByRole('button'): timed out after 5000 ms", 'Locators'],
  ['TimeoutError: click the save button: timed out after 5000 ms\n\n  Found: no element matches', 'Locators'],
  ["LocatorError: click locator('a'): 3 elements match", 'Locators'],
  ['NoSuchElementError: no such element', 'Locators'],
  ['PageIdentityError: LoginPage.signIn › the page is not AccountPage after 5000 ms', 'Wrong page'],
  ["SessionError: click getByRole('link'): The Chrome session was lost", 'Infrastructure'],
  ['NavigationError: goto /: net::ERR_CONNECTION_REFUSED', 'Infrastructure'],
  ['Error: apiRequestContext.post: connect ECONNREFUSED 127.0.0.1:4100', 'Infrastructure'],
  ['Test timeout of 30000ms exceeded.', 'Timeouts'],
  ['TypeError: total is not a function', 'Other errors'],
] as const) {
  test(`${JSON.stringify(message)} is filed under ${category}`, () => expect(categoryOf(message)).toBe(category));
}
