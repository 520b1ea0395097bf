// Opens a page for a command as a test of the project would get it: with its options, its server and its sign-in.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { log } from '../../base/log';
import { parseUrl } from '../../base/parse-url';
import { CONTEXT_OPTIONS, NEWER_CONTEXT_OPTIONS } from '../../launch/option-types';
import { describeDetour } from './arrival';
import { findConfigFile } from './config-file';
import { HeldRunner } from './held-runner';
import type { LoadedConfig, Use } from './mailbox';
import { openBrowser, type OpenBrowser } from './open-browser';
import type { ProjectOptions } from './options';
import { findTargets, firstInstalled, testsFirst, type Target } from './targets';

export interface OpenOptions {
  headless: boolean;
  /** The page that the command will open. One on another site needs neither the project's server nor its set-up. */
  url?: string;
  signal?: AbortSignal;
}

export interface Arrival {
  /** If the browser is on another page than was asked for, this says so and what to do. It is worked out at each read. */
  readonly elsewhere: string | undefined;
}

export interface OpenProject extends OpenBrowser {
  project: {
    /** The project's name in the config, which may be empty, or else the browser's. */
    name: string;
    /** Whether the config has a project of that name. */
    isConfigured: boolean;
    use: Use;
    testDir?: string;
    configFile?: string;
    /** The config's folder, or else the working one. */
    folder: string;
  };
  visit: (url: string) => Promise<Arrival>;
}

const NO_CONFIG: LoadedConfig = { projects: [], servers: [], hasGlobalSetup: false, env: {} };

/** A script that finds no session sends the browser on only after the page has loaded. */
const REDIRECT_MS = 2000;

/** The options whose values a command can use, if the config gives them as functions. */
const COMPUTABLE = [
  ...Object.keys({ ...CONTEXT_OPTIONS, ...NEWER_CONTEXT_OPTIONS }),
  ...['contextOptions', 'launchOptions', 'capabilities', 'gridUrl', 'testIdAttribute'],
];

/** `localhost` and `127.0.0.1` are the same server. */
const siteOf = (address: string): string | undefined =>
  parseUrl(address)?.host.replace(/^(127\.0\.0\.1|\[::1\]|0\.0\.0\.0)(?=:|$)/, 'localhost');

function isOwnSite(url: string | undefined, { servers }: LoadedConfig, { baseURL }: Use): boolean {
  if (!url || url.startsWith('/')) return true;
  const known = [baseURL ?? [], servers].flat();
  if (!/^https?:/i.test(url)) return false;
  return !known.length || known.some((address) => address === null || siteOf(address) === siteOf(url));
}

const stateOf = (use: Use): Use['storageState'] => use.storageState ?? use.contextOptions?.storageState;

function missingState(use: Use): string | undefined {
  const state = stateOf(use);
  return typeof state === 'string' && !existsSync(state) ? state : undefined;
}

interface Prepared {
  use: Use;
  /** What may be wrong with the sign-in, if the browser ends on another page. */
  advice: string;
}

/** Has the runner start and run what the page needs, if anything. */
async function prepare(
  runner: HeldRunner | undefined,
  config: LoadedConfig,
  { project, overrides }: Target,
  options: ProjectOptions & Pick<OpenOptions, 'url'>,
): Promise<Prepared> {
  let use: Use = { ...project?.use, ...overrides };
  const isOwn = isOwnSite(options.url, config, use);
  const hasSetup = config.hasGlobalSetup || !!project?.dependencies.length;
  const runsSetup = hasSetup && (!!options.setup || (isOwn && !options.signedOut && !!missingState(use)));
  const startsServers = config.servers.length > 0 && (isOwn || runsSetup);
  const computed = project?.computed.filter((name) => COMPUTABLE.includes(name)) ?? [];
  if (options.setup && !hasSetup) console.error('The project has no set-up to run.');
  if (runner && project && (runsSetup || startsServers || computed.length)) {
    if (startsServers) console.error("Starting the config's webServer, unless it is up.");
    if (runsSetup) console.error(`Running the set-up: ${project.dependencies.join(', ') || 'globalSetup'}.`);
    const plan = { project: config.projects.indexOf(project), startsServers, runsSetup, gridUrl: options.grid };
    use = { ...(await runner.prepare(plan, computed)), ...overrides };
  } else await runner?.close();

  const missing = missingState(use);
  if (missing && !options.signedOut) console.error(`The storageState ${missing} is missing, so nobody is signed in.`);
  if (missing || options.signedOut) {
    const contextOptions = { ...use.contextOptions, storageState: undefined };
    return { use: { ...use, contextOptions, storageState: undefined }, advice: 'Nobody is signed in.' };
  }
  if (!stateOf(use)) return { use, advice: 'If it needs a sign-in, give the project a `storageState`.' };
  const renew = hasSetup && !runsSetup ? 'If the saved sign-in has expired, add --setup. ' : '';
  return { use, advice: `${renew}For a page that is shown only before signing in, add --signed-out.` };
}

async function visit({ page }: OpenBrowser, url: string, { use, advice }: Prepared): Promise<Arrival> {
  const status = (await page.goto(url))?.status();
  const answered = page.url();
  await page
    .waitForLoadState('networkidle', { timeout: REDIRECT_MS })
    .catch(log.api.dropped('a page that stays busy has had its time to redirect'));
  const asked = parseUrl(url, use.baseURL ?? use.contextOptions?.baseURL)?.href ?? url;
  return {
    get elsewhere() {
      const detour = describeDetour(asked, page.url(), page.url() === answered ? status : undefined);
      return detour && (status === undefined || status < 404 ? `${detour} ${advice}` : detour);
    },
  };
}

/** Takes the project that the options name, or else the first that holds tests and whose browser is installed. */
export async function openProject(
  options: ProjectOptions,
  { headless, url, signal }: OpenOptions,
): Promise<OpenProject> {
  const configFile = findConfigFile(options.config);
  const runner = configFile ? new HeldRunner(configFile, signal) : undefined;
  try {
    const config = (await runner?.load()) ?? NO_CONFIG;
    Object.assign(process.env, config.env);
    const names = options.browser ? [options.browser] : [];
    const target = await firstInstalled(findTargets(names, testsFirst(config.projects), options.grid));
    const prepared = await prepare(runner, config, target, { ...options, url });
    const browser = await openBrowser({ ...prepared.use, headless });
    const { isConfigured, project } = target;
    let closing: Promise<void> | undefined;
    return {
      ...browser,
      project: {
        name: isConfigured && project ? project.name : target.name,
        isConfigured,
        use: prepared.use,
        testDir: project?.testDir,
        configFile,
        folder: configFile ? dirname(configFile) : process.cwd(),
      },
      visit: (address) => visit(browser, address, prepared),
      close: () => (closing ??= browser.close().finally(() => runner?.close())),
    };
  } catch (error) {
    await runner?.close();
    throw error;
  }
}
