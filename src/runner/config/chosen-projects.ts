// Which projects a run is for.
import type { FullProject } from '@playwright/test';
import { namedProjects } from '../../base/named-projects';

/** A project that names no browser may hold only tests that need none. */
export function namesBrowser({ use }: FullProject): boolean {
  return !!(use.browserName ?? use.defaultBrowserType ?? use.channel);
}

export function chosenProjects(projects: FullProject[]): FullProject[] {
  const names = namedProjects(process.argv);
  return projects.filter(({ name }) => !names.length || names.some((pattern) => pattern.test(name)));
}
