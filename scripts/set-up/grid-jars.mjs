// Selenium Grid from Selenium's own artefacts on Maven Central, fetched on first use and checked against their sums.
// grid-jars.sha256 is the class path of org.seleniumhq.selenium:selenium-grid, less what only Redis and TLS need.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';

const require = createRequire(import.meta.url);
const { platform } = require('../../dist/src/base/platform.js');
const { proxyAgent, proxyFor } = require('../../dist/src/protocol/env-proxy.js');
const { writeAtomically } = require('../../dist/src/base/write-atomically.js');

const REPOSITORY = (process.env.MAVEN_REPO_URL || 'https://repo.maven.apache.org/maven2').replace(/\/$/, '');
const AT_ONCE = 6;
const JAR_MS = 120_000;

const jars = readFileSync(new URL('grid-jars.sha256', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.trim().split(/\s+/))
  .map(([sum, path]) => ({ sum, path, file: join(platform.cacheFolder, 'grid', basename(path)) }));

async function get(url) {
  const proxy = proxyFor(url);
  const options = { agent: proxy && (await proxyAgent(proxy, url)), signal: AbortSignal.timeout(JAR_MS) };
  const response = await new Promise((resolve, reject) => {
    (url.protocol === 'http:' ? http : https).get(url, options, resolve).on('error', reject);
  });
  const body = await buffer(response);
  if (response.headers.location) return get(new URL(response.headers.location, url));
  if (response.statusCode !== 200) throw new Error(`HTTP ${response.statusCode}`);
  return body;
}

async function fetchJar({ sum, path, file }) {
  try {
    const bytes = await get(new URL(`${REPOSITORY}/${path}`));
    if (createHash('sha256').update(bytes).digest('hex') !== sum) throw new Error('its checksum is wrong');
    writeAtomically(file, bytes);
  } catch (cause) {
    const hint = 'MAVEN_REPO_URL names a mirror of Maven Central.';
    throw new Error(`Cannot fetch ${path}: ${cause.message || cause.code}. ${hint}`, { cause });
  }
}

/** The files of the Grid's class path, once they are all there. */
export async function gridJars() {
  const missing = jars.filter(({ file }) => !existsSync(file));
  if (missing.length) console.log(`Fetching Selenium Grid (${missing.length} jars)…`);
  const fetchInTurn = async () => {
    while (missing.length) await fetchJar(missing.pop());
  };
  await Promise.all(Array.from({ length: AT_ONCE }, fetchInTurn));
  return jars.map(({ file }) => file);
}
