// Gives a project another Playwright than the repository's own.
import { cpSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot, type Project } from './project';

/**
 * Takes the runner, and Allure's reporter if it is there too, from the `packages` folder. Returns the environment for
 * the project's commands. A link to the repository would lead to the repository's own runner, so the project gets a copy.
 */
export function useRunner(project: Project, packages: string) {
  rmSync(project.path('node_modules/drivewright'));
  for (const part of ['dist', 'package.json'])
    cpSync(join(repoRoot, part), project.path(`node_modules/drivewright/${part}`), { recursive: true });
  for (const name of ['@playwright', 'allure-playwright', 'allure-js-commons']) {
    if (!existsSync(join(packages, name))) continue;
    rmSync(project.path(`node_modules/${name}`));
    symlinkSync(join(packages, name), project.path(`node_modules/${name}`));
  }
  project.runner = join(packages, '@playwright/test/cli.js');
  return { NODE_PATH: join(repoRoot, 'node_modules') };
}

/** `npx drivewright …`, from the project's own copy. */
export const runOwnCommand = (project: Project, args: string[], env: Record<string, string>) =>
  project.start([project.path('node_modules/drivewright/dist/src/cli/main.js'), ...args], env).done;
