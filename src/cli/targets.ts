// Resolves the browser names that a command was given to session settings.
import { DrivewrightError } from '../errors';
import { readSettings } from '../launch/read-settings';
import type { SessionSettings } from '../browsers/settings';
import type { BrowserOptions } from './options';
import { configuredProjects } from './project-config';
import type { ConfiguredProject } from './projects-reporter';

export interface Target {
  name: string;
  settings: SessionSettings & ConfiguredProject['use'];
}

const browsers: Record<string, SessionSettings> = {
  chrome: { browserName: 'chromium' },
  firefox: { browserName: 'firefox' },
  edge: { browserName: 'chromium', channel: 'msedge' },
  webkit: { browserName: 'webkit' },
};

const synonyms = new Map(Object.entries({ chromium: 'chrome', msedge: 'edge', safari: 'webkit' }));

/** Each name is a project of the config or a browser. No names mean every project, or else the three usual browsers. */
export async function findTargets(names: string[], { config, grid }: BrowserOptions): Promise<Target[]> {
  const projects = config === false ? [] : await configuredProjects(config);

  const target = ({ name, use }: ConfiguredProject): Target => {
    const settings = { ...use, ...readSettings({ ...use, gridUrl: grid ?? use.gridUrl }) };
    return { name: name || settings.browserName, settings };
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
    const same = projects
      .map(target)
      .find(({ settings }) => settings.browserName === browserName && settings.channel === channel);
    const { baseURL, testIdAttribute, gridUrl } = projects[0]?.use ?? {};
    return same ?? target({ name: key, use: { baseURL, testIdAttribute, gridUrl, browserName, channel } });
  };

  if (names.length) return names.map(named);
  return projects.length ? projects.map(target) : ['chrome', 'firefox', 'edge'].map(named);
}
