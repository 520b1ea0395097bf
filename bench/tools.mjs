// How each tool's suite is started, and how its totals are read.
const lastNumber = (output, pattern) => Number([...output.matchAll(pattern)].at(-1)?.[1] ?? 0);
const occurrences = (output, text) => output.split(text).length - 1;

const playwrightTest = {
  args: () => [
    'node_modules/@playwright/test/cli.js',
    'test',
    '--config=bench/suites/playwright/playwright.config.cjs',
  ],
  totals: (output) => [lastNumber(output, /^ +(\d+) passed/gm), lastNumber(output, /^ +(\d+) failed/gm)],
};

const mocha = {
  args: ({ workers }) => [
    'bench/peers/node_modules/mocha/bin/mocha.js',
    '--reporter=dot',
    '--timeout=120000',
    ...(workers > 1 ? ['--parallel', `--jobs=${workers}`] : []),
    ...Array.from({ length: workers }, (_, share) => `bench/suites/selenium/share-${share}.cjs`),
  ],
  totals: (output) => [lastNumber(output, /(\d+) passing/g), lastNumber(output, /(\d+) failing/g)],
};

/** `onShell` names the tool that this one runs on Chromium's headless shell. */
export const tools = {
  drivewright: { label: 'Drivewright', ...playwrightTest },
  'drivewright-shell': { label: 'Drivewright on the shell', onShell: 'drivewright', ...playwrightTest },
  playwright: { label: 'native Playwright', ...playwrightTest },
  'playwright-shell': { label: 'native Playwright on the shell', onShell: 'playwright', ...playwrightTest },
  runner: { label: 'the runner, with no browser', ...playwrightTest },
  'selenium-reused': { label: 'Selenium, reused session', ...mocha },
  'selenium-each': { label: 'Selenium, a session for each test', ...mocha },
  webdriverio: {
    label: 'WebdriverIO',
    args: () => ['bench/peers/node_modules/@wdio/cli/bin/wdio.js', 'run', 'bench/suites/webdriverio/wdio.conf.cjs'],
    totals: (output) => [occurrences(output, 'test passed'), occurrences(output, 'test failed')],
  },
};
