import { expect } from 'drivewright';
import { test } from './account';

//! order, spoilt by a test in another file: changes the unit
test('shows the size of a pack', async ({ page }) => {
  await page.goto('/account');
  await expect(page.getByRole('status')).toHaveText('250 g');
});
