// An `allurerc` usually imports its helpers from `allure`, which a project need not have. It gets them from our copy.
import { readdirSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const NAMES = ['allure', 'allure/rules', 'allure/qualityGate'];

export function lendAllure(): void {
  if (!readdirSync('.').some((name) => /^allurerc\.[cm]?[jt]s$/.test(name))) return;
  const parts = join(__dirname, 'allure-parts.mjs');
  const [names, url] = [NAMES, pathToFileURL(parts)].map((value) => JSON.stringify(value));
  const hook = `export const resolve = (name, context, next) => next(${names}.includes(name) ? ${url} : name, context);`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
  // Allure reads a TypeScript config through jiti, which finds modules by itself.
  process.env.JITI_ALIAS ??= JSON.stringify(Object.fromEntries(NAMES.map((name) => [name, parts])));
}
