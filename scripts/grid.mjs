// `npm run grid`: a Selenium Grid on loopback, with the browsers installed here. It runs until Ctrl-C.
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Command, InvalidArgumentError } from 'commander';
import { gridJars } from './set-up/grid-jars.mjs';

const require = createRequire(import.meta.url);
const { platform } = require('../dist/src/base/platform.js');
const { chooseBrowser } = require('../dist/src/browsers/choose.js');
const { freePort } = require('../dist/src/launch/driver-process.js');
const { findBinaries } = require('../dist/src/launch/find-binaries.js');
const { findProgram } = require('../dist/src/launch/find-program.js');
const { startProcessTree } = require('../dist/src/launch/process-tree.js');

const BROWSERS = {
  chrome: [{ browserName: 'chromium' }, 'goog:chromeOptions'],
  firefox: [{ browserName: 'firefox' }, 'moz:firefoxOptions'],
  MicrosoftEdge: [{ browserName: 'chromium', channel: 'msedge' }, 'ms:edgeOptions'],
};
const READY_MS = 120_000;

function count(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It has to be a whole number.');
  return Number(text);
}

const options = new Command('npm run grid --')
  .option('--port <number>', 'where it listens; 0 takes a free port', count, 4444)
  .option('--nodes <number>', 'start a hub and this many nodes, instead of one standalone server', count, 0)
  .option('--slots <number>', 'sessions at a time on each node', count, availableParallelism())
  .option('--session-timeout <seconds>', 'when an idle session is ended', count, 300)
  .parse()
  .opts();

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Selenium would also offer browsers that are not installed, so each slot is spelled out. */
async function driverTable([browserName, [settings, optionsKey]]) {
  if (!findProgram(chooseBrowser(settings).browserCandidates)) return '';
  const binaries = await findBinaries(settings).catch((error) => void console.error(error.message));
  if (!binaries) return '';
  const stereotype = JSON.stringify({ browserName, [optionsKey]: { binary: binaries.browserPath } });
  return `[[node.driver-configuration]]
display-name = "${browserName}"
webdriver-executable = ${JSON.stringify(binaries.driverPath)}
max-sessions = ${options.slots}
stereotype = ${JSON.stringify(stereotype)}
`;
}

/** Each server has a process group and a temporary folder, which go when this process does. */
function startServer(role, port, config) {
  const folder = mkdtempSync(join(tmpdir(), 'drivewright-grid-'));
  const file = join(folder, 'grid.toml');
  writeFileSync(
    file,
    `[server]\nhost = "127.0.0.1"\nport = ${port}\n[logging]\nlog-level = "WARNING"\ntracing = false\n${config}`,
  );
  const java = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-XX:-UsePerfData', `-Djava.io.tmpdir=${folder}`];
  const { child, end } = startProcessTree({
    path: findProgram(['java']),
    args: [...java, '-cp', jars.join(delimiter), 'org.openqa.selenium.grid.Main', role, '--config', file],
    env: { ...process.env, SE_OFFLINE: 'true', SE_AVOID_STATS: 'true', ...platform.tempVariables(folder) },
    folder,
  });
  child.stdout.pipe(process.stdout);
  child.stderr.pipe(process.stderr);
  console.log(`Started a ${role} at http://127.0.0.1:${port} (pid ${child.pid})`);
  return { child, end };
}

async function nodesUp(url) {
  const status = await fetch(`${url}/status`).then((reply) => reply.json());
  return status.value.nodes.filter(({ availability }) => availability === 'UP').length;
}

if (!findProgram(['java']))
  fail('The Grid needs Java 11 or later (on Debian, `apt-get install default-jre-headless`).');
const drivers = (await Promise.all(Object.entries(BROWSERS).map(driverTable))).join('');
if (!drivers) fail('No browser is installed. `npx drivewright doctor` says how to get one.');
const jars = await gridJars().catch((error) => fail(error.message));
const port = await freePort(options.port).catch(() =>
  fail(`Port ${options.port} is not free. Choose another with --port.`),
);
const url = `http://127.0.0.1:${port}`;

const queue = '[sessionqueue]\nsession-retry-interval = 50\n';
const node = `[node]
detect-drivers = false
selenium-manager = false
enable-managed-downloads = true
override-max-sessions = true
max-sessions = ${options.slots}
session-timeout = ${options.sessionTimeout}
register-cycle = 1
grid-url = "${url}"
${drivers}`;

let main;
if (options.nodes) {
  const bus = `[events]\npublish = "tcp://127.0.0.1:${await freePort()}"\nsubscribe = "tcp://127.0.0.1:${await freePort()}"\n`;
  main = startServer('hub', port, bus + queue);
  for (let index = 0; index < options.nodes; index++) {
    const { child, end } = startServer('node', await freePort(), bus + node);
    child.on('exit', end);
  }
} else {
  main = startServer('standalone', port, queue + node);
}
void once(main.child, 'exit').then(([code, signal]) => fail(`The Grid stopped (${signal ?? `code ${code}`}).`));

while ((await nodesUp(url).catch(() => 0)) < Math.max(1, options.nodes)) {
  if (performance.now() > READY_MS) fail(`The Grid was not ready after ${READY_MS / 1000} s.`);
  await delay(100);
}
console.log(`The Grid is ready. Use it with SELENIUM_REMOTE_URL=${url}`);
