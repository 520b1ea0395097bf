// What happens when something in docs/private-dependencies.md stops working as it does today.
import { Session, WebDriver } from 'selenium-webdriver';
import { internal } from '../support/internals';
import { expect, test } from '../support/project';

/** What `work` prints to standard error. */
async function warningsOf(work: () => unknown) {
  const lines: string[] = [];
  const error = console.error.bind(console);
  console.error = (line: string) => lines.push(line);
  await Promise.resolve()
    .then(work)
    .finally(() => (console.error = error));
  return lines;
}

test.describe("Allure's page", () => {
  const finish = (folder: string, form: string) =>
    internal('report/build/report-page.js').finishPage(folder, form, '<p>Overview</p>');

  test('a page that cannot be told where its data is fails the report', ({ project }) => {
    project.write({ 'index.html': '<meta charset=UTF-8><div id="app"></div>' });
    expect(() => finish(project.dir, 'page with data')).toThrow('the report would open empty');
  });

  test('a page with no place for the overview gets a warning, and still loads no remote script', async ({
    project,
  }) => {
    const own = '<meta charset="utf-8"><script src="app.js"></script><main></main>';
    project.write({ 'index.html': `${own}<script defer src="https://usage.invalid/a.js"></script>` });
    expect(await warningsOf(() => finish(project.dir, 'site'))).toEqual([
      expect.stringContaining('only in summary.md'),
    ]);
    expect(project.read('index.html')).toBe(own);
  });
});

test("a result without our run's label is still finished, and another run's is not", ({ project }) => {
  const result = (start: number, labels: object[]) =>
    JSON.stringify({
      uuid: `u${start}-${labels.length}`,
      historyId: `h${start}`,
      name: 'a',
      status: 'broken',
      start,
      stop: start + 1,
      labels,
    });
  project.write({
    '1-result.json': result(1000, []),
    '2-result.json': result(2000, []),
    '3-result.json': result(1000, [{ name: '_run', value: 'theirs' }]),
  });
  const attempt = { status: 'interrupted', startTime: new Date(1000), duration: 1, errors: [] };
  internal('report/results/finish-results.js').finishResults(project.dir, 'ours', [attempt]);
  const statuses = [1, 2, 3].map((number) => JSON.parse(project.read(`${number}-result.json`)).status);
  expect(statuses).toEqual(['skipped', 'broken', 'broken']);
});

test('a runner that gives each reporter a copy of a result gets a warning about secrets', () => {
  const { scrubAttempt } = internal('report/results/scrub-attempt.js');
  const result = { errors: [], steps: [], stdout: [], stderr: [], attachments: [] };
  const scrub = (results: object[]) => scrubAttempt({ results, parent: { project: () => undefined } }, result);
  expect(() => scrub([result])).not.toThrow();
  expect(() => scrub([{ ...result }])).toThrow('gives each reporter a copy');
});

test("each of Selenium's methods that keeps its object from call to call is known", () => {
  const never = () => new Promise<never>(() => undefined);
  const driver = new WebDriver(new Session('id', {}), { execute: never }) as unknown as Record<string, () => unknown>;
  const keepsObject = (name: string) => {
    if (/^(constructor|get|wait)|_$/.test(name) || (driver[name] as () => unknown).length) return false;
    const [first, second] = [driver[name]!(), driver[name]!()];
    for (const result of [first, second]) Promise.resolve(result).catch(() => undefined);
    return first instanceof Object && first === second;
  };
  const found = Object.getOwnPropertyNames(WebDriver.prototype).filter(keepsObject);
  expect(found).toEqual(internal('selenium/driver-sockets.js').KEEP_HANDLERS);
});

test('a Node that no longer tells of new promises gets a notice', async () => {
  const hooks = require('node:async_hooks');
  const { createHook } = hooks;
  hooks.createHook = () => createHook({});
  let lateCode: { watch(): void };
  try {
    lateCode = new (internal('selenium/late-code.js').LateCode)();
  } finally {
    hooks.createHook = createHook;
  }
  expect(await warningsOf(() => lateCode.watch())).toEqual([expect.stringContaining('could use `driver` in the next')]);
});

test.describe('Chrome', () => {
  test('a wipe that no longer reaches every origin says that it is not enough', async () => {
    const { ChromiumWipe } = internal('browsers/chromium/wipe.js');
    const wipeOf = (reachesAll: boolean) => {
      let cookies: object[] = [];
      const send = (_method: string, _path: string, { cmd, params }: { cmd: string; params: object }) => {
        if (cmd === 'Network.setCookie') cookies.push(params);
        if (cmd === 'Storage.clearDataForOrigin' && reachesAll) cookies = [];
        return Promise.resolve({ cookies });
      };
      return new ChromiumWipe({ requested: {}, capabilities: {}, send });
    };
    const [sound, broken] = [wipeOf(true), wipeOf(false)];
    expect([await sound.clear('tab', Promise.resolve()), sound.whyInsufficient()]).toEqual([true, undefined]);
    expect(await broken.clear('tab', Promise.resolve())).toBe(false);
    expect(broken.whyInsufficient()).toContain('cannot clear every origin');
  });

  test('unknown words about an open request are not taken for its end', async () => {
    const { BrowserIntercept } = internal('browsers/chromium/browser-intercept.js');
    const ask = (words: string) =>
      BrowserIntercept.prototype.isUnderWay.call({ socket: { send: () => Promise.reject(new Error(words)) } }, 'id');
    expect(await ask('Invalid state for continueInterceptedRequest')).toBe(true);
    expect(await ask('Invalid InterceptionId.')).toBe(false);
    await expect(ask('The request was released')).rejects.toThrow('The request was released');
  });

  test("a dead frame's realm that cannot be cleared ends the session, with the reason", async () => {
    const { StrayRealms } = internal('browsers/chromium/stray-realms.js');
    const { ProtocolError } = internal('protocol/classify-error.js');
    const transport = { requested: {}, capabilities: {}, lose: (reason: string) => new Error(reason) };
    const realms = new StrayRealms(transport, { send: () => Promise.resolve({}) }, { get: () => ({ tab: 'tab' }) });
    const refuse = () => Promise.reject(new ProtocolError('no such frame', 'Context DEAD not found') as Error);
    await expect(realms.sendWithRetry('frame', refuse)).rejects.toThrow('its driver refuses every script');
  });
});

test("the config's `expect.timeout` is found", () => {
  expect(internal('runner/expect-timeout.js').expectTimeout()).toBe(10_000);
});

test("a wrapper's work is called from the file of the wrapper's caller", () => {
  const { callAsCaller } = internal('base/call-as-caller.js');
  const wrapper = (): string => callAsCaller(wrapper, () => new Error().stack, undefined);
  const [, , caller] = wrapper().split('\n');
  expect(caller).toContain('private-dependencies.spec.ts');
});

test('a Firefox that lists its tabs in place of its own window gets no privileged script in a page', async () => {
  const bidi = { send: () => Promise.resolve({ contexts: [{ context: 'tab', url: 'about:blank' }] }) };
  await expect(internal('browsers/firefox/privileged.js').overBidi(bidi)).rejects.toThrow('cannot reach');
});
