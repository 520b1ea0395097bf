import { expect } from 'drivewright';
import { test } from './account';

test('changes the unit', async ({ page }) => {
  await page.goto('/account');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('250 ml');
});
