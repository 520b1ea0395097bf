import { expect, test } from '@playwright/test';
import { causeOf } from '../../../src/report/summary/cause';

const PAY = "getByRole('button', { name: 'Pay: now' })";
const page = (path: string) => `\n  Page:  http://127.0.0.1/${path}`;

const sameCause: Record<string, string[]> = {
  [`No element matches ${PAY}`]: [
    `TimeoutError: click ${PAY}: timed out after 5000 ms\n\n  Found: no element matches${page('a')}`,
    `TimeoutError: Shop.buy › Cart.pay › hover ${PAY}: timed out after 300 ms\n\n  Found: no element matches${page('b')}`,
    `Error: expect(${PAY}).toBeVisible(): no element matches after 5000 ms\n${page('c')}`,
    `Error: the button is gone\n\nexpect(${PAY}).not.toBeDisabled(): no element matches after 5000 ms`,
    `Test timeout of 30000ms exceeded.\n\nPageClosedError: click ${PAY}: the test ended after 29871 ms of waiting\n\n  Found: no element matches`,
  ],
  'No element matches #pay': [
    'NoSuchElementError: no such element: Unable to locate element: {"method":"css selector","selector":"#pay"}\n  (Session info: chrome=156)',
    'NoSuchElementError: Unable to locate element: #pay',
    'TimeoutError: Waiting for element to be located By(css selector, #pay)\nWait timed out after 5012ms',
  ],
  "Several elements match locator('a')": [
    "LocatorError: click locator('a'): strict mode violation: it matches 3 elements",
    "Error: expect(locator('a')).toHaveText(): strict mode violation: it matches 12 elements",
  ],
  'The element is covered by <div class="banner">': [
    `TimeoutError: click ${PAY}: timed out after 5000 ms\n\n  Found:   <button>\n  Blocked: covered by <div class="banner"> (41 checks)`,
    `TimeoutError: check getByLabel('Gift'): timed out after 5000 ms\n\n  Found:   <input>\n  Blocked: covered by <div class="banner"> (7 checks)`,
  ],
  "The browser's session was lost: the tab crashed": [
    `SessionError: click ${PAY}: The Chrome session was lost: the tab crashed`,
    'SessionError: goto /: The Firefox session was lost: the tab crashed',
  ],
  'A navigation failed: connection refused': [
    'NavigationError: goto /: net::ERR_CONNECTION_REFUSED',
    'NavigationError: Login.open › goto /login: NS_ERROR_CONNECTION_REFUSED',
  ],
  'The test failed without a message': [''],
};

for (const [cause, messages] of Object.entries(sameCause)) {
  test(`one cause: ${cause}`, () =>
    expect(messages.map((message) => causeOf({ message }))).toEqual(messages.map(() => cause)));
}

test('failures that only read alike keep causes of their own', () => {
  const plain = (line: number) => ({
    message: 'Error: expect(received).toBe(expected) // Object.is equality\n\nExpected: true\nReceived: false',
    trace: `Error: expect(received)\n    at /shop/tests/cart.spec.ts:${line}:7`,
  });
  const text = (received: string) => ({
    message: `Error: expect(getByTestId('sum')).toHaveText(): timed out after 5000 ms\n\n  Expected: "6"\n  Received: "${received}"`,
  });
  expect([plain(4), plain(9), text('7'), text('8')].map(causeOf)).toEqual([
    'expect(received).toBe(expected): expected true, received false, at cart.spec.ts:4',
    'expect(received).toBe(expected): expected true, received false, at cart.spec.ts:9',
    `expect(getByTestId('sum')).toHaveText(): expected "6", received "7"`,
    `expect(getByTestId('sum')).toHaveText(): expected "6", received "8"`,
  ]);
});
