// Chooses the allure-playwright release for a Playwright release. Its peer range is narrower than ours, and on a
// mismatch npm silently upgrades Playwright or refuses to install.
import { isAtLeast } from '../base/playwright-version';
import { ownPackage } from './own-package';

export function allurePlaywrightFor(playwright: string): string {
  if (!isAtLeast(playwright, '1.53')) return '~3.3.3';
  if (!isAtLeast(playwright, '1.62')) return '~3.11.1';
  return ownPackage.devDependencies['allure-playwright'] ?? '*';
}
