import type { FullConfig, FullProject, Suite, TestCase } from '@playwright/test/reporter';
import { dirname, resolve } from 'node:path';
import { parametersMessage, type Attachment } from './allure-message';
import { RESULTS_FOLDER } from './folders';
import { registerMailSecrets } from './mail/mail-options';
import type { RunPlan } from './results/run-record';
import { namedProjects } from '../base/named-projects';
import { redact, registerKeys, registerLogin, registerUrlPassword } from '../base/secrets';

interface Options {
  resultsDir?: string;
  mail?: { smtp?: string };
}

export function allureResultsFolder(config: FullConfig): string | undefined {
  const allure = config.reporter.find(([name]) => /allure-playwright([/\\]|$)/.test(name));
  return allure && resolve((allure[1] as Options | undefined)?.resultsDir || RESULTS_FOLDER);
}

export const configFolder = ({ configFile, rootDir }: FullConfig): string =>
  configFile ? dirname(configFile) : rootDir;

/** Our reporter's index in the config's list, or -1. */
export const ourPlace = ({ reporter }: FullConfig): number =>
  reporter.findIndex(([name]) => /(drivewright|src[/\\]report)[/\\]reporter(\.js)?$/.test(name));

/** Where the blob reporter is listed, relative to ours. Reporters get each event in the order of the list. */
export function blobPlace(config: FullConfig): 'before ours' | 'after ours' | undefined {
  const blob = config.reporter.findIndex(([name]) => name === 'blob');
  return blob < 0 ? undefined : blob < ourPlace(config) ? 'before ours' : 'after ours';
}

/** Registers the config's passwords as secrets, and masks the SMTP URL. Returns a function that restores that. */
export function hideCredentials(config: FullConfig): () => void {
  registerUrlPassword(process.env.SELENIUM_REMOTE_URL);
  registerMailSecrets();
  for (const { use } of config.projects) {
    registerUrlPassword((use as { gridUrl?: string }).gridUrl);
    registerKeys((use as { capabilities?: object }).capabilities);
    for (const credentials of [use.httpCredentials ?? []].flat()) registerLogin(credentials);
  }
  // The JSON reporter prints the options of every reporter.
  const options = config.reporter.map(([, own]) => own as Options | undefined).find((own) => own?.mail?.smtp);
  const mail = options?.mail;
  if (!options || typeof mail?.smtp !== 'string') return () => undefined;
  options.mail = { ...mail, smtp: redact(mail.smtp.replace(/\/\/.*@/s, '//***@')) };
  return () => void (options.mail = mail);
}

const browserOf = ({ use }: FullProject): string | undefined =>
  use.channel ?? use.browserName ?? use.defaultBrowserType;

/** As the summary and `drivewright flaky` name it. */
export const projectName = (project: FullProject): string => project.name || (browserOf(project) ?? 'default');

/** Adds the browser as a parameter if the project's name is missing or shared, or Allure would see mere retries. */
export function browserIdentity(config: FullConfig, test: TestCase): Attachment[] {
  const project = test.parent.project();
  const browser = project && browserOf(project);
  if (!project || !browser) return [];
  if (project.name && config.projects.filter(({ name }) => name === project.name).length === 1) return [];
  return [parametersMessage('test', [{ name: project.name ? 'Project browser' : 'Project', value: browser }])];
}

export function planOf({ projects, shard }: FullConfig, suite: Suite): RunPlan {
  const names = namedProjects(process.argv);
  const running = new Set(suite.suites.map((child) => child.project()?.name));
  const preparing = new Set(projects.flatMap(({ dependencies, teardown }) => [...dependencies, teardown]));
  return {
    shard,
    tests: suite.allTests().length,
    projects: projects
      .filter(({ name }) => !preparing.has(name))
      .map((project) => ({
        name: projectName(project),
        selected: !names.length || running.has(project.name) || names.some((pattern) => pattern.test(project.name)),
      })),
  };
}
