// Reports the commands of the user's `driver` as calls, so that they become steps and get snapshots in a trace.
import { AsyncLocalStorage } from 'node:async_hooks';
import { WebElement, WebElementCondition, WebElementPromise, type Condition, type WebDriver } from 'selenium-webdriver';
import type { Command } from 'selenium-webdriver/lib/command';
import { CallSite } from '../base/call-site';
import { redact } from '../base/secrets';
import { newCallId } from '../core/calls/call';
import type { CallInfo } from '../core/calls/instruments';
import { BY_METHODS } from '../core/locators/selenium-query';
import type { CorePage } from '../core/page';
import { show } from '../core/locators/query';
import type { DriverHost } from './driver-host';
import { DriverLocators, isFind } from './driver-locators';

type Parameters = Record<string, unknown>;
type Describe = (parameters: Parameters, element: string) => string;
type Details = Omit<CallInfo, 'page' | 'location'>;

const NAMES_KEPT = 2000;
const SCRIPT_SHOWN = 60;

function by({ using, value }: Parameters): string {
  // The bindings send `By.id` and `By.name` as CSS.
  const [, attribute, text] = /^\*\[(id|name)="([^\\"]*)"\]$/.exec(String(value)) ?? [];
  return `By.${attribute ?? BY_METHODS[using as string] ?? String(using)}(${show(text ?? value)})`;
}

/** The start of a script for a title. It is cut at a word or quote, so it holds no part of a later secret. */
function scriptStart(script: unknown): string {
  const text = redact(String(script))
    .replace(/^return \((.*)\)\.apply\(null, arguments\);$/s, '$1')
    .replace(/\s+/g, ' ');
  return show(text.length > SCRIPT_SHOWN ? `${text.slice(0, SCRIPT_SHOWN).replace(/["'`].*|\S*$/, '')}…` : text);
}

/** The steps, by Selenium's command name. Reading a property is no step, since a suite does that thousands of times. */
const STEPS: Record<string, [CallInfo['kind'], Describe]> = {
  get: ['navigation', ({ url }) => `driver.get(${show(url)})`],
  goBack: ['navigation', () => 'driver.navigate().back()'],
  goForward: ['navigation', () => 'driver.navigate().forward()'],
  refresh: ['navigation', () => 'driver.navigate().refresh()'],
  findElement: ['read', (parameters) => `driver.findElement(${by(parameters)})`],
  findElements: ['read', (parameters) => `driver.findElements(${by(parameters)})`],
  findChildElement: ['read', (parameters, element) => `findElement(${by(parameters)}) in ${element}`],
  findChildElements: ['read', (parameters, element) => `findElements(${by(parameters)}) in ${element}`],
  clickElement: ['action', (_, element) => `click ${element}`],
  sendKeysToElement: ['action', (_, element) => `sendKeys ${element}`],
  clearElement: ['action', (_, element) => `clear ${element}`],
  actions: ['action', () => 'driver.actions().perform()'],
  executeScript: ['read', ({ script }) => `driver.executeScript(${scriptStart(script)})`],
  executeAsyncScript: ['read', ({ script }) => `driver.executeAsyncScript(${scriptStart(script)})`],
  acceptAlert: ['action', () => 'alert.accept()'],
  dismissAlert: ['action', () => 'alert.dismiss()'],
  switchToWindow: ['read', () => 'driver.switchTo().window()'],
  switchToFrame: ['read', ({ id }) => `driver.switchTo().${id === null ? 'defaultContent' : 'frame'}()`],
  close: ['action', () => 'driver.close()'],
};

export function reportAsSteps(driver: WebDriver, host: DriverHost): void {
  const [execute, wait] = [
    driver.execute.bind(driver) as (command: Command) => Promise<unknown>,
    driver.wait.bind(driver),
  ];
  const inWait = new AsyncLocalStorage<DriverLocators>();
  const names = new Map<string, string>();
  let switched: { handle: string; first?: CorePage } | undefined;

  async function step<T>(site: CallSite, details: Details, run: () => Promise<T>): Promise<T> {
    const first = await host.pageAt();
    // A window switch holds only within its test. The next test's `driver` starts at its own page.
    const page = (switched && switched.first === first && (await host.pageAt(switched.handle))) || first;
    const call = { ...details, location: () => site.location };
    if (page) return page.browser.worker.instruments.run({ ...call, page }, run);
    return host.reportWithoutPage ? host.reportWithoutPage(call, run) : run();
  }

  async function remember(command: Command, result: unknown): Promise<void> {
    const parameters = command.getParameters() as Parameters;
    if (command.getName() === 'switchToWindow')
      switched = { handle: String(parameters.handle), first: await host.pageAt() };
    if (!parameters.using) return;
    for (const [index, element] of [result].flat().entries()) {
      if (element instanceof WebElement)
        names.set(await element.getId(), by(parameters) + (Array.isArray(result) ? `[${index}]` : ''));
      if (names.size > NAMES_KEPT) names.delete(names.keys().next().value as string);
    }
  }

  async function send(command: Command, locators = inWait.getStore()): Promise<unknown> {
    const isFollowed = locators && isFind(command);
    const result = await (isFollowed
      ? locators.find(command, by(command.getParameters() as Parameters), execute)
      : execute(command));
    await remember(command, result);
    return result;
  }

  driver.execute = (async (command: Command) => {
    const [kind, describe] = Object.hasOwn(STEPS, command.getName()) ? (STEPS[command.getName()] ?? []) : [];
    // A wait polls, and is one step as a whole.
    if (!kind || !describe || (kind === 'read' && inWait.getStore())) return send(command);
    const site = new CallSite();
    const parameters = command.getParameters() as Parameters;
    const id = parameters.id instanceof WebElement ? await parameters.id.getId() : undefined;
    const { text } = parameters;
    const details: Details = {
      kind,
      title: describe(parameters, names.get(id ?? '') ?? 'element'),
      id: newCallId(),
      element: id && kind === 'action' ? { id, isClicked: command.getName() === 'clickElement' } : undefined,
      // Redaction masks a password before this is shown, except one sent key by key. So single keys are left out.
      typed: typeof text === 'string' && text.length > 1 ? { text, isPassword: false } : undefined,
    };
    if (!isFind(command)) return step(site, details, () => send(command));
    const locators = new DriverLocators(host, site);
    return step(site, details, () => locators.around(() => send(command, locators)));
  }) as WebDriver['execute'];

  // A sleep is a step, so that the report can add up sleeps. It needs no page, and so passes no instrument.
  const sleep = driver.sleep.bind(driver);
  driver.sleep = (ms) => {
    const site = new CallSite();
    const call = { kind: 'wait', title: `driver.sleep(${ms})`, location: () => site.location } as const;
    return host.reportWithoutPage ? host.reportWithoutPage(call, () => sleep(ms)) : sleep(ms);
  };

  driver.wait = ((condition: Condition<unknown>, ...rest: []) => {
    const what = typeof condition?.description === 'function' ? condition.description().replace(/^Waiting /, '') : '';
    const details = { kind: 'wait', title: `driver.wait(${what})` } as const;
    // A wait for an element gives a thenable, which lacks the other methods of a promise.
    const waiting = (): Promise<unknown> => Promise.resolve(wait(condition, ...rest));
    const site = new CallSite();
    const locators = new DriverLocators(host, site, Number((rest as unknown[])[0]) || 0);
    const result = step(site, details, () => locators.around(() => inWait.run(locators, waiting)));
    return condition instanceof WebElementCondition
      ? new WebElementPromise(driver, result as Promise<WebElement>)
      : result;
  }) as WebDriver['wait'];
}
