// Resolves the names that a command was given to a project of the config, or to a browser with that config's options.
import type { SessionSettings } from '../../browsers/settings';
import { BrowserNotFoundError, DrivewrightError } from '../../errors';
import { checkBrowser } from '../../launch/check-browser';
import { readSettings } from '../../launch/read-settings';
import type { ConfiguredProject, Use } from './mailbox';

export interface Target {
  name: string;
  settings: SessionSettings;
  /** The project that the options come from. Without a config there is none. */
  project?: ConfiguredProject;
  /** What replaces that project's options. */
  overrides: Use;
  /** False for a browser that no project has. */
  isConfigured: boolean;
}

const browsers: Record<string, SessionSettings> = {
  chrome: { browserName: 'chromium' },
  firefox: { browserName: 'firefox' },
  edge: { browserName: 'chromium', channel: 'msedge' },
  webkit: { browserName: 'webkit' },
};

const synonyms = new Map(Object.entries({ chromium: 'chrome', msedge: 'edge', safari: 'webkit' }));

/** These belong to one browser, so another cannot borrow them from its project. */
const OF_ONE_BROWSER: Use = {
  channel: undefined,
  launchOptions: undefined,
  capabilities: undefined,
  driverPath: undefined,
  userAgent: undefined,
};

/** The projects that hold tests come first, and those that only prepare or clean up for another come last. */
export function testsFirst(projects: ConfiguredProject[]): ConfiguredProject[] {
  const serves = ({ name }: ConfiguredProject): number =>
    Number(projects.some(({ dependencies, teardown }) => dependencies.includes(name) || teardown === name));
  return [...projects].sort((a, b) => serves(a) - serves(b));
}

/** Each name is a project of the config or a browser. No names mean every project, or else the three usual browsers. */
export function findTargets(names: string[], projects: ConfiguredProject[], grid?: string): Target[] {
  const target = (project: ConfiguredProject | undefined, browser?: Use): Target => {
    const overrides = { ...browser, ...(grid && { gridUrl: grid }) };
    const settings = readSettings({ ...project?.use, ...overrides });
    return { name: project?.name || settings.browserName, settings, project, overrides, isConfigured: !browser };
  };

  const named = (name: string): Target => {
    const project = projects.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
    if (project) return target(project);
    const key = synonyms.get(name.toLowerCase()) ?? name.toLowerCase();
    if (!Object.hasOwn(browsers, key)) {
      const known = new Set([...projects.map((each) => each.name), ...Object.keys(browsers)].filter(Boolean));
      throw new DrivewrightError(`There is no project or browser named "${name}". Use ${[...known].join(', ')}.`);
    }
    const { browserName, channel } = browsers[key] as SessionSettings;
    const candidates = testsFirst(projects);
    const same = candidates
      .map((each) => target(each))
      .find(({ settings }) => settings.browserName === browserName && settings.channel === channel);
    return same ?? { ...target(candidates[0], { ...OF_ONE_BROWSER, browserName, channel }), name: key };
  };

  if (names.length) return names.map(named);
  return projects.length ? projects.map((project) => target(project)) : ['chrome', 'firefox', 'edge'].map(named);
}

export async function firstInstalled(targets: Target[]): Promise<Target> {
  let firstError: unknown;
  for (const target of targets) {
    try {
      await checkBrowser(target.settings);
      return target;
    } catch (error) {
      if (!(error instanceof BrowserNotFoundError)) throw error;
      firstError ??= error;
    }
  }
  throw firstError;
}
