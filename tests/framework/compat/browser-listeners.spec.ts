import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from './subject';

test('browser.removeAllListeners can wait for a listener that is still running', async ({ browser }) => {
  const order: string[] = [];
  let finish = () => {};
  browser.on('context', async () => {
    await new Promise<void>((resolve) => (finish = resolve));
    order.push('listener');
  });
  const context = await browser.newContext();
  const removed = browser.removeAllListeners('context', { behavior: 'wait' }).then(() => order.push('removed'));
  await nextTurn();
  finish();
  await removed;
  expect(order).toEqual(['listener', 'removed']);
  await context.close();
});
