// Makes `driver.wait` and `driver.sleep` end with their test, although they may have no command pending then.
import { WebElementPromise, type WebDriver, type WebElement } from 'selenium-webdriver';
import type { PendingWork } from './pending-work';

export function confineWaits(driver: WebDriver, pending: PendingWork): void {
  const wait = driver.wait.bind(driver) as (...args: unknown[]) => Promise<unknown>;
  const sleep = driver.sleep.bind(driver);

  driver.wait = ((...args: unknown[]) => {
    const waiting = pending.inThisTest(() => wait(...args));
    const owned = pending.add('`driver.wait()` was over', Promise.resolve(waiting));
    return waiting instanceof WebElementPromise ? new WebElementPromise(driver, owned as Promise<WebElement>) : owned;
  }) as WebDriver['wait'];

  // Track a sleep only once it is awaited, since the code after it would otherwise run during the next test.
  driver.sleep = (ms) => {
    const sleeping = sleep(ms);
    const then: Promise<void>['then'] = (...handlers) =>
      pending.add('`driver.sleep()` was over', sleeping).then(...handlers);
    return Object.assign(Object.create(Promise.prototype) as Promise<void>, { then });
  };
}
