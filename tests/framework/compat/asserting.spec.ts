import { stripVTControlCharacters } from 'node:util';
import { briefly, expect, test } from './subject';

const changing = `<p>Loading</p><script>later(() => ($('p').textContent = 'Ready'))</script>`;

const messageOf = (assertion: Promise<void>) =>
  assertion.then(
    () => 'The assertion passed',
    (error: Error) => stripVTControlCharacters(error.message),
  );

test('assertions retry, plain and negated', async ({ page, show }) => {
  await show(changing);
  await expect(page.locator('p')).not.toHaveText('Loading');
  expect(await page.locator('p').textContent()).toBe('Ready');
  await page.evaluate(`later(() => ($('body').innerHTML = '<p>One</p><p>Two</p>'))`);
  await expect(page.locator('p')).toHaveCount(2);
});

test('a missing element fails a content assertion both ways', async ({ page, show }) => {
  await show('');
  const missing = page.locator('p');
  await expect(expect(missing).toHaveText('A', briefly)).rejects.toThrow('toHaveText');
  await expect(expect(missing).not.toHaveText('A', briefly)).rejects.toThrow('toHaveText');
  await expect(expect(missing).not.toBeEnabled(briefly)).rejects.toThrow('toBeEnabled');
  await expect(missing).not.toBeInViewport();
});

test('an assertion on the wrong kind of thing fails', async ({ page, show }) => {
  await show('<p>Text</p>');
  await expect(expect(page.locator('p')).toHaveValue('Text', briefly)).rejects.toThrow('toHaveValue');
  await expect(expect(page.locator('p')).not.toBeChecked(briefly)).rejects.toThrow('toBeChecked');
  await expect(async () => expect('p' as unknown as typeof page).toHaveTitle('A')).rejects.toThrow(/Page/);
});

test('toHaveTitle and toHaveURL', async ({ page, show, site }) => {
  await show(`<script>later(() => { document.title = 'Green  tea'; history.pushState({}, '', '/Tea?n=1') })</script>`);
  await expect(page).toHaveTitle('Green tea');
  await expect(page).toHaveTitle(/^Green/);
  await expect(page).not.toHaveTitle('Green');
  await expect(page).toHaveURL(`${site.origin}/Tea?n=1`);
  await expect(page).toHaveURL(`${site.origin}/tea?N=1`, { ignoreCase: true });
  await expect(page).toHaveURL(/Tea\?/);
  await expect(page).toHaveURL((url) => url.searchParams.has('n'));
  await expect(page).not.toHaveURL(`${site.origin}/Tea`);
  await expect(expect(page).toHaveTitle('Black', briefly)).rejects.toThrow('toHaveTitle');
  await expect(expect(page).not.toHaveURL(/Tea/, briefly)).rejects.toThrow('toHaveURL');
  await expect(expect(page).toHaveURL(() => false, briefly)).rejects.toThrow('toHaveURL');
});

test('a failure gives the message, the locator, both values and the line', async ({ page, show }) => {
  await show('<p>Green</p>');
  await expect(page.locator('p')).toBeVisible();
  const assertion = expect(page.locator('p'), 'the tea of the day').toHaveText('Black', { timeout: 1000 });
  const message = await messageOf(assertion);
  for (const part of ['the tea of the day', `locator('p')`, 'Black', 'Green', '1000']) expect(message).toContain(part);
  await expect(assertion).rejects.toHaveProperty('stack', expect.stringContaining('asserting.spec.ts'));
});

test('the timeout comes from expect.configure, unless the call has its own', async ({ page, show }) => {
  await show(changing);
  const hasty = expect.configure({ timeout: 123 });
  await hasty(page.locator('p')).toHaveText('Ready', { timeout: 10_000 });
  expect(await messageOf(hasty(page.locator('p')).toBeHidden())).toMatch(/123 ?ms/);
});

test('a soft failure is recorded and the test goes on', async ({ page, show }) => {
  await show(changing);
  await expect.soft(page.locator('p')).toHaveText('Ready');
  await expect.soft(page.locator('p'), 'softly').toBeHidden(briefly);
  const { errors } = test.info();
  // The failure is expected only if it is the one soft failure, so any other outcome is still reported.
  test.fail(errors.length === 1 && /softly/.test(errors[0]?.message ?? ''));
  expect(errors).toHaveLength(1);
});

test('expect.poll retries a value', async ({ page, show }) => {
  await show(changing);
  const text = () => page.locator('p').textContent();
  await expect.poll(text, { intervals: [20] }).toBe('Ready');
  await expect.poll(text).not.toContain('Load');
  expect(await messageOf(expect.poll(text, { message: 'never', ...briefly }).toBe('Gone'))).toContain('never');
});

test('toPass repeats a click until its handler exists', async ({ page, show }) => {
  await show(
    `<button>Go</button><script>later(() => ($('button').onclick = (e) => (e.target.textContent = 'Done')))</script>`,
  );
  await expect(async () => {
    await page.getByRole('button').click();
    expect(await page.getByRole('button').textContent()).toBe('Done');
  }).toPass({ intervals: [50], timeout: 10_000 });
  expect(await messageOf(expect(() => expect('green').toBe('black')).toPass(briefly))).toContain('black');
});

test('value matchers and expect.extend work beside the locator matchers', async ({ page, show }) => {
  await show('<p>Green</p>');
  const extended = expect.extend({
    toBeTea: (text: string) => ({ pass: text === 'Green', message: () => `${text} is not tea` }),
  });
  await extended(page.locator('p')).toBeVisible();
  extended(await page.locator('p').innerText()).toBeTea();
  expect(() => extended('Cola').toBeTea()).toThrow('Cola is not tea');
  await expect(page.locator('p').allInnerTexts()).resolves.toEqual([expect.stringMatching(/^G/)]);
});

test('a failed assertion gives the values that it compared as they are', async ({ page, show }) => {
  await show('<p>Assam</p>');
  const resultOf = (assertion: Promise<void>) => assertion.catch((error) => error.matcherResult);
  const paragraph = expect(page.locator('p'));
  const failures = [
    paragraph.toHaveCount(3, briefly),
    paragraph.toHaveText(['Oolong'], briefly),
    paragraph.not.toHaveText(/sam/, briefly),
  ];
  expect(await Promise.all(failures.map(resultOf))).toMatchObject([
    { actual: 1, expected: 3 },
    { actual: ['Assam'], expected: ['Oolong'] },
    { actual: 'Assam', expected: /sam/ },
  ]);
});
