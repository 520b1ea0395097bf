// The parts of the search of `diagnose` that need no browser.
import { internal } from '../support/internals';
import { expect, test } from '../support/project';

const part = (name: string) => internal(`upkeep/diagnose/${name}.js`);
const { findPlace } = internal('runner/provoke/pattern.js');

/** A run in which the test clicks at 0 ms, and each request follows 100 ms after the one before. */
function runWith(names: string[], calls: object[] = [{ title: 'click', kind: 'action', began: 0, ended: 10 }]) {
  const requests = names.map((name, index) => ({ name, type: 'fetch', began: 100 * (index + 1) }));
  return { requests, calls, callsBeforeFailure: calls.length };
}

test('a request is found again although its id or cache-buster changes, but not mixed up with its neighbour', () => {
  const names = (id: number) => [
    `GET /orders/${id}`,
    `GET /find?q=a&_=${id}01`,
    `GET /find?q=ab&_=${id}02`,
    'GET /me',
    'GET /me',
  ];
  const [first, second] = [runWith(names(17)), runWith(names(18))];
  const places = new (part('places').Places)([first, second]);
  const later = ['GET /new', ...names(19)];
  expect(first.requests.map((request) => findPlace(places.ofRequest(first, request), later))).toEqual([1, 2, 3, 4, 5]);
});

test('a poll is one candidate whose answers keep their order, but what two clicks ask for may swap', () => {
  const candidates = (run: object) =>
    part('request-candidates').dataCandidates(new (part('places').Places)([run]), run);
  expect(candidates(runWith(['GET /job?n=1', 'GET /job?n=2', 'GET /job?n=3']))).toMatchObject([{ keepsOrder: true }]);
  const clicks = [0, 150].map((began) => ({ title: 'click', kind: 'action', began, ended: began + 10 }));
  expect(candidates(runWith(['GET /cart', 'GET /cart'], clicks))).toMatchObject([
    { request: { nth: 0 }, keepsOrder: false },
    { request: { nth: 1 }, keepsOrder: false },
  ]);
});

test('a call that ran out of time proves something only if it had time after the release', () => {
  const outlasts = (ended: number, error = 'timed out') => {
    const calls = [{ title: 'expect', kind: 'assertion', began: 100, ended, hasThrown: true }];
    const record = { ...runWith([], calls), requests: [{ name: 'GET /a', began: 50, hold: { released: 600 } }] };
    const places = new (part('places').Places)([]);
    return part('request-failure').outlastsTimeout(places, runWith([]), { record, result: { errors: [error] } });
  };
  expect(outlasts(700)).toBe(true);
  expect(outlasts(5100)).toBe(false);
  expect(outlasts(5100, 'Timeout 1000ms exceeded while waiting on the predicate')).toBe(true);
});

function requestProbes(run: object) {
  const subject = { notes: new Set() };
  return { subject, probes: new (part('requests').RequestProbes)(subject, new (part('places').Places)([run]), run) };
}

test('a request whose hold used up a timeout is still released after each call that it outlasted', () => {
  const calls = [
    { title: 'goto', kind: 'navigation', began: 0, ended: 90 },
    { title: 'click', kind: 'action', began: 200, ended: 300 },
    { title: 'wait', kind: 'wait', began: 300, ended: 1300, hasThrown: true },
  ];
  const usual = runWith(['GET /a'], calls);
  const timedOut = { ...usual, requests: [{ ...usual.requests[0], hold: { index: 0, released: 1100 } }] };
  const { subject, probes } = requestProbes(usual);
  const all = probes.holdAll('data', 'answer');
  all.onDismiss(all.parts, timedOut);
  expect(probes.holdAll('data', 'send').parts).toEqual([]);
  expect(subject.notes.size).toBe(0);

  const sweep = probes.sweep();
  expect(sweep.parts).toMatchObject([{ hold: { after: { pattern: ['click'] } } }]);
  sweep.onDismiss(sweep.parts, timedOut);
  expect([...subject.notes]).toEqual([expect.stringContaining('GET /a fails it by the length of the delay alone')]);
});

test('an earlier answer is first released between the start of a wait and the action that it is for', () => {
  const usual = runWith(
    ['GET /comments'],
    [
      { title: 'goto', kind: 'navigation', began: 0, ended: 110 },
      { title: 'fill', kind: 'action', began: 120, ended: 150 },
      { title: 'waitForResponse', kind: 'wait', began: 200, ended: 900 },
      { title: 'click', kind: 'action', began: 201, ended: 250 },
    ],
  );
  const { probes } = requestProbes(usual);
  const all = probes.holdAll('data', 'answer');
  all.onPass(all.parts, { ...usual, requests: [{ ...usual.requests[0], hold: { index: 0, released: 950 } }] });
  expect(probes.sweep().parts).toMatchObject([{ hold: { before: { pattern: ['click'] } } }]);
});

test('a request that was released as soon as it came is held again by itself, once', () => {
  const usual = runWith(['GET /early', 'GET /late']);
  const requests = usual.requests.map((one, index) => ({ ...one, hold: { index, released: 210, reason: 'waiting' } }));
  const { probes } = requestProbes(usual);
  const all = probes.holdAll('data', 'answer');
  all.onPass(all.parts, { ...usual, requests });
  expect(probes.holdCutShort().parts).toEqual([all.parts[1]]);
  expect(probes.holdCutShort().parts).toEqual([]);
});

test('a long pause is tried only where short ones have added up to a failure', () => {
  const calls = ['ask', 'type', 'confirm'].map((title) => ({
    title,
    kind: 'action',
    began: 0,
    ended: 1,
    locations: [],
  }));
  const usual = runWith([], calls);
  const probes = new (part('pauses').PauseProbes)({}, new (part('places').Places)([usual]), usual);
  const short = probes.short();
  expect(probes.long().parts).toEqual([]);
  short.onNoSingleCause(short.parts.slice(0, 2));
  expect(probes.long().parts).toEqual(short.parts.slice(0, 2).map((pause) => ({ ...pause, ms: 3000 })));
});

test("a pause after the last call is placed by the error's line", () => {
  const location = { file: 'a.spec.ts', line: 17 };
  const usual = runWith([], [{ title: 'click', kind: 'action', began: 0, ended: 1, locations: [location] }]);
  const probe = new (part('pauses').PauseProbes)(
    { test: { location } },
    new (part('places').Places)([]),
    usual,
  ).short();
  const summary = (failedLine?: number) => probe.describe([], { ...usual, pauses: [{ call: 0 }], failedLine }).summary;
  expect(summary(18)).toBe('fails when 1.2 s passes before line 18');
  expect(summary(undefined)).toBe('fails when 1.2 s passes after line 17');
});

test('shrinking finds any one of 32 parts in at most 7 runs, and a pair only if pairs count', async () => {
  const { shrink } = part('shrink');
  const all = Array.from({ length: 32 }, (_, index) => index);
  for (const culprit of all) {
    let runs = 0;
    const found = await shrink(all, (parts: number[]) =>
      Promise.resolve((++runs && parts.includes(culprit)) || undefined),
    );
    expect(found.parts).toEqual([culprit]);
    expect(runs).toBeLessThanOrEqual(7);
  }
  const needsBoth = (parts: number[]) => Promise.resolve((parts.includes(0) && parts.includes(1)) || undefined);
  expect(await shrink([0, 1, 2], needsBoth)).toBeUndefined();
  expect((await shrink([0, 1, 2], needsBoth, () => [0, 1])).parts).toEqual([0, 1]);
});

test('each test runs after each later one', () => {
  for (let length = 2; length <= 6; length++) {
    const all = Array.from({ length }, (_, index) => index);
    const orders: number[][][] = part('order').reorderings(all);
    const missing = all.flatMap((early) =>
      all.slice(early + 1).filter((late) => !orders.some(([a, b]) => a!.includes(late) && b!.includes(early))),
    );
    expect(missing).toEqual([]);
  }
});

test('only the tests of one serial group belong together', ({ project }) => {
  const lines = [
    `test('free', () => {});`,
    `test.describe.serial('a', () => {`,
    `  test('a1', () => {});`,
    `  test('a2', () => {});`,
    `}); test.describe('b', () => { test.describe.configure({ mode: 'serial' });`,
    `  test('b1', () => {});`,
    `  test('b2', () => {});`,
    `});`,
    `test('serial', () => {});`,
  ];
  project.write({ 'a.spec.ts': lines.join('\n') });
  const tests = lines.flatMap((text, index) => {
    const title = /test\('(\w+)'/.exec(text)?.[1];
    const location = { file: project.path('a.spec.ts'), line: index + 1, column: text.indexOf('test') + 1 };
    return title ? { project: '', file: 'a.spec.ts', title, location } : [];
  });
  type Subject = { name: string; serialBefore: Subject[] };
  const subjects: Subject[] = part('suite').subjectsOf({ tests, folder: project.dir });
  expect(subjects.map(({ serialBefore }) => serialBefore.map(({ name }) => name).join())).toEqual([
    '',
    '',
    'a1',
    '',
    'b1',
    '',
  ]);
});
