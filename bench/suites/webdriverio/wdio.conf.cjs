// WebdriverIO starts a session for each spec file. One file for each worker is its fastest arrangement.
const plan = require('../plan.cjs');

const grid = plan.gridUrl && new URL(plan.gridUrl);
const driver = (name) => (grid ? {} : { [`wdio:${name}Options`]: { binary: plan.driverPath } });

const firefox = {
  browserName: 'firefox',
  'moz:firefoxOptions': { binary: plan.browserPath, args: ['-headless'] },
  ...driver('geckodriver'),
};
const chrome = {
  browserName: 'chrome',
  'goog:chromeOptions': { binary: plan.browserPath, args: plan.chromeArgs, prefs: plan.chromePrefs },
  ...driver('chromedriver'),
};

exports.config = {
  ...(grid && { hostname: grid.hostname, port: Number(grid.port) }),
  specs: ['./share-0.cjs', './share-1.cjs'].slice(0, plan.workers),
  maxInstances: plan.workers,
  capabilities: [plan.browser === 'firefox' ? firefox : chrome],
  baseUrl: plan.baseURL,
  waitforTimeout: plan.waitMs,
  logLevel: 'error',
  autoXvfb: false,
  framework: 'mocha',
  mochaOpts: { timeout: 120_000 },
  reporters: ['dot'],
  afterTest: (_test, _context, { passed }) => console.log(passed ? 'test passed' : 'test failed'),
};
