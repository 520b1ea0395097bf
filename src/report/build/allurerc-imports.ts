// An `allurerc` usually imports its helpers from `allure`. A project need not have that package, and importing it runs
// Allure's command on the arguments of the process. So those imports are pointed at the helpers alone.
import { readdirSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const NAMES = ['allure', 'allure/rules', 'allure/qualityGate'];

export const hasAllurerc = (): boolean => readdirSync('.').some((name) => name.startsWith('allurerc.'));

export function redirectAllurercImports(): void {
  if (!readdirSync('.').some((name) => /^allurerc\.[cm]?[jt]s$/.test(name))) return;
  const helpers = join(__dirname, 'allurerc-exports.mjs');
  const [names, url] = [NAMES, pathToFileURL(helpers)].map((value) => JSON.stringify(value));
  const hook = `export const resolve = (name, context, next) => next(${names}.includes(name) ? ${url} : name, context);`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
  // Allure reads a TypeScript config through jiti, which finds modules by itself.
  process.env.JITI_ALIAS ??= JSON.stringify(Object.fromEntries(NAMES.map((name) => [name, helpers])));
}
