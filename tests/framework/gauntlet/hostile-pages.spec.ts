import type { Page } from '@playwright/test';
import { expect, test } from '../compat/subject';
import { serve, type Step } from './hostile-page';
import { plannedRuns } from './runs';

function perform(page: Page, step: Step) {
  const target = (step.frame ? page.frameLocator(`#${step.frame}`) : page).locator(`#${step.id}`);
  if (step.action === 'fill') return target.fill(step.value);
  if (step.action === 'select') return target.selectOption(step.value);
  return target[step.action]();
}

for (const { hostile, seed, title } of plannedRuns()) {
  test(title, async ({ page, site }) => {
    const { url, steps, readClicks, expectedClicks } = serve(site, hostile, seed);
    await page.goto(url);
    for (const step of steps) await perform(page, step);
    // A click in a frame is reported by a message, which can arrive a moment later.
    await expect.poll(() => page.evaluate(readClicks), { intervals: [20], timeout: 3000 }).toBe(expectedClicks);
  });
}
