// Runs inside the runner. It describes the user's config to the command, and derives from it a config with one test,
// which waits until the command is done. The runner keeps the `webServer` up for that long, and then tears down as usual.
import type { PlaywrightTestConfig, TestInfo } from '@playwright/test';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { existsSync } from 'node:fs';
import { packageFolderOf } from './config-file';
import { Mailbox, type ConfiguredProject, type LoadedConfig, type Plan, type Use } from './mailbox';

type Config = PlaywrightTestConfig;
type Project = NonNullable<Config['projects']>[number];

export const HELD_PROJECT = 'drivewright-tool';
export const HELD_SPEC = 'hold.spec.cjs';

const listOf = <T>(value: T | T[] | undefined): T[] => (value ? ([value].flat() as T[]) : []);

/** `defineConfig` adds set-ups of its own, which check and start the browsers for tests. */
const isOwnSetup = (file: string): boolean => dirname(file) === join(__dirname, '../../runner/config');

const projectsOf = (config: Config): Project[] => (config.projects?.length ? config.projects : [{}]);

/** As the runner merges them: a project's `undefined` overrides nothing. */
function useOf(config: Config, project: Project | undefined): Record<string, unknown> {
  const entries = [config.use, project?.use].flatMap((use) => Object.entries<unknown>(use ?? {}));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** An option may be written as a fixture is, with its scope: `[value, { scope: 'worker' }]`. */
function valueOf(option: unknown): unknown {
  const [value, settings] = Array.isArray(option) ? (option as unknown[]) : [];
  return settings && typeof settings === 'object' && ('scope' in settings || 'option' in settings) ? value : option;
}

function splitUse(use: object): Pick<ConfiguredProject, 'use' | 'computed'> {
  const entries = Object.entries(use).map(([name, option]) => [name, valueOf(option)] as const);
  const computed = entries.filter(([, value]) => typeof value === 'function').map(([name]) => name);
  return { use: Object.fromEntries(entries.filter(([name]) => !computed.includes(name))), computed };
}

function describeConfig(config: Config, folder: string, envBefore: NodeJS.ProcessEnv): LoadedConfig {
  const usualOutput = join(packageFolderOf(folder) ?? process.cwd(), 'test-results');
  return {
    projects: projectsOf(config).map((project) => ({
      name: project.name ?? config.name ?? '',
      ...splitUse(useOf(config, project)),
      testDir: resolve(folder, project.testDir ?? config.testDir ?? '.'),
      outputDir: resolve(folder, project.outputDir ?? config.outputDir ?? usualOutput),
      dependencies: project.dependencies ?? [],
      teardown: project.teardown,
    })),
    servers: listOf(config.webServer).map(({ url, port }) => url ?? (port ? `http://localhost:${port}` : null)),
    hasGlobalSetup: listOf(config.globalSetup).some((file) => !isOwnSetup(file)),
    env: Object.fromEntries(Object.entries(process.env).filter(([name, value]) => envBefore[name] !== value)),
  };
}

/** The derived config lies in another folder, so each path that starts from the config's has to be made absolute. */
function deriveConfig(config: Config, file: string, plan: Plan, scratch: string): Config {
  const inProject = (path = '.'): string => resolve(dirname(file), path);
  const script = (name: string): string =>
    isAbsolute(name) || existsSync(inProject(name)) ? inProject(name) : createRequire(file).resolve(name);
  const setups = (files: Config['globalSetup']): string[] =>
    plan.runsSetup ? listOf(files).filter((name) => !isOwnSetup(name)).map(script) : []; // prettier-ignore
  const grid = plan.gridUrl ? { gridUrl: plan.gridUrl } : {};
  const projects = projectsOf(config).map((project) => ({
    ...project,
    testDir: inProject(project.testDir ?? config.testDir),
    use: { ...project.use, ...grid },
  }));
  const { use, dependencies } = projects[plan.project] ?? {};
  const held: Project = {
    name: HELD_PROJECT,
    testDir: scratch,
    testMatch: HELD_SPEC,
    testIgnore: [],
    grep: /./,
    grepInvert: [],
    repeatEach: 1,
    timeout: 0,
    dependencies: plan.runsSetup ? dependencies : [],
    use: { ...use, trace: 'off', video: 'off', screenshot: 'off' },
  };
  // A server that the tester has started is welcome here, whatever the config demands of a run.
  const servers = listOf(plan.startsServers ? config.webServer : []).map((server) => ({
    ...server,
    cwd: inProject(server.cwd),
    reuseExistingServer: true,
  }));
  return {
    ...config,
    testDir: inProject(config.testDir),
    tsconfig: config.tsconfig && inProject(config.tsconfig),
    globalSetup: setups(config.globalSetup),
    globalTeardown: setups(config.globalTeardown),
    globalTimeout: 0,
    shard: null,
    reporter: 'null',
    captureGitInfo: { commit: false, diff: false },
    // The runner takes `baseURL` from a server's `port`, but not if that server is in a list.
    webServer: Array.isArray(config.webServer) ? servers : servers[0],
    projects: [...projects, held],
  };
}

/** The runner's workers load the config again, and find the plan already there. */
export async function heldConfig(load: () => unknown, file: string, scratch: string): Promise<Config> {
  const envBefore = { ...process.env };
  const loaded = (await load()) as Config & { default?: Config | Promise<Config> };
  const config = await (loaded.default ?? loaded);
  const mailbox = new Mailbox(scratch);
  if (!mailbox.has('plan')) mailbox.post('config', describeConfig(config, dirname(file), envBefore));
  const plan = await mailbox.receive('plan');
  return plan ? deriveConfig(config, file, plan, scratch) : process.exit(0);
}

/** The body of the one test. A global set-up or a server may have changed the variables that the options come from. */
export async function hold(scratch: string, { project }: TestInfo, computed: Use): Promise<void> {
  const mailbox = new Mailbox(scratch);
  mailbox.post('ready', { ...splitUse(project.use).use, ...computed });
  await mailbox.receive('done');
}
