// What happens when Firefox no longer has something that the scripts for its own window rely on.
import type { Page } from 'drivewright';
import { expect, test } from '../support/browser-test';
import { coreOf, internal } from '../support/internals';

test.skip(({ browserName }) => browserName !== 'firefox', 'Only Firefox has such scripts');

const sessionOf = (page: Page) => coreOf(page).browser.session;
const { overBidi, overClassic } = internal('browsers/firefox/privileged.js');

test("an exception in a script for Firefox's own window rejects", async ({ page }) => {
  for (const run of [await overBidi(sessionOf(page).bidi), overClassic(sessionOf(page))])
    await expect(run('() => Services.noSuchService.clear()')).rejects.toThrow(/noSuchService/);
});

test('an override that Firefox does not know is refused by name', async ({ page }) => {
  const { overrideTabs } = internal('in-page/scripts/firefox/tabs.js');
  const overriding = overClassic(sessionOf(page))(
    overrideTabs,
    { userContext: 'default' },
    'scripts',
    { renamed: false },
    { renamed: true },
  );
  await expect(overriding).rejects.toThrow('This Firefox has no `renamed`');
});

test('a Firefox that lacks a part of the wipe is not wiped in place', async ({ page }) => {
  const { setUpWipe } = internal('browsers/firefox/wipe.js');
  const session = sessionOf(page);
  const without = (name: string) => ({
    send: (method: string, path: string, { script, ...rest }: { script?: string }) =>
      session.send(method, path, { ...rest, script: script?.replaceAll(name, 'renamed') }),
  });
  expect(await setUpWipe(without('nothing of the kind'))).toBeDefined();
  for (const name of ['clearStoragesForOrigin', 'CLEAR_ALL', 'sessionStorage'])
    expect(await setUpWipe(without(name)), name).toBeUndefined();
});
