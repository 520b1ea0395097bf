// What is measured. Within a case the tools take turns. Those with `shell` in their name run only beside Chrome.

const SHELLS = ['drivewright-shell', 'playwright-shell'];
const RUNNERS = ['drivewright', 'playwright', ...SHELLS];
const USUAL = [...RUNNERS, 'selenium-reused', 'webdriverio'];

/**
 * `totals` is how many tests have to pass and fail for a run to count. `targets` has, for a browser and a pair of tools,
 * the most that the first one's time may be over the second one's.
 */
export const cases = {
  'sign-in': {
    tools: [...USUAL, 'selenium-each'],
    totals: [30, 0],
    targets: { chrome: { 'drivewright-shell over playwright-shell': 0.7 } },
  },
  navigation: {
    tools: RUNNERS,
    totals: [70, 0],
    targets: { chrome: { 'drivewright-shell over playwright-shell': 0.95, 'drivewright over playwright-shell': 1.15 } },
  },
  application: {
    tools: RUNNERS,
    totals: [20, 0],
    targets: { chrome: { 'drivewright-shell over playwright-shell': 0.85 } },
  },
  journey: { tools: USUAL, totals: [1, 0] },
  table: { tools: USUAL, totals: [1, 0] },
  traced: { scenario: 'sign-in', trace: 'on', tools: RUNNERS, totals: [30, 0] },
  'traced-journey': { scenario: 'journey', trace: 'on', tools: RUNNERS, totals: [1, 0] },
  failing: { tools: USUAL, totals: [24, 6] },
  failure: { tools: ['drivewright', ...SHELLS, 'runner'], totals: [0, 15] },
  'two-workers': { scenario: 'sign-in', workers: 2, tools: USUAL, totals: [30, 0] },
  grid: {
    scenario: 'sign-in',
    grid: true,
    // Playwright runs without the Grid.
    tools: ['drivewright', 'playwright-shell', 'selenium-reused', 'webdriverio'],
    totals: [30, 0],
    targets: { firefox: { 'drivewright over selenium-reused': 1.3 } },
  },
};
