import type { WebElement } from 'selenium-webdriver';
import type { Step } from '../../in-page/protocol';
import { pointDriverAt } from '../../protocol/driver-commands';
import type { Call } from '../calls/call';
import { attempt } from '../engine/operate';
import { NotYet, retry } from '../calls/retry';

export async function webElement(call: Call, steps: Step[]): Promise<WebElement> {
  const driver = await call.page.context.options.driver();

  const id = await retry(call, async () => {
    const found = await attempt(call, steps, 'elements', {});
    if (found instanceof NotYet) return found;
    await pointDriverAt(call.page.connection, found.place.frame.ref);
    return found.refs[0] ?? '';
  });
  const selenium = require('selenium-webdriver') as typeof import('selenium-webdriver');
  return new selenium.WebElement(driver, id);
}
