import { satisfies } from 'semver';
import { playwrightProblem } from '../../base/playwright-version';
import { allurePlaywrightFor } from '../allure-playwright';
import { installedPackage } from '../installed-package';
import { ownFolder, ownPackage } from '../own-package';
import { packageManager } from '../package-manager';
import type { Diagnosis } from './diagnosis';

const isOutside = (version: string, range = '*'): boolean => !satisfies(version, range, { includePrerelease: true });

function checkPeer([name, range]: [string, string]): Diagnosis {
  const found = installedPackage(name, ownFolder);
  const install = `\`${packageManager().add} ${name}@${ownPackage.devDependencies[name]?.replace('^', '')}\``;
  if (!found) return { state: 'failed', title: name, details: [`It is not installed. Run ${install}.`] };
  const title = `${name} ${found.version}`;
  const tooOld = name === '@playwright/test' && playwrightProblem(found.version);
  if (tooOld) return { state: 'failed', title, details: [tooOld] };
  if (isOutside(found.version, range))
    return { state: 'failed', title, details: [`Drivewright needs ${range}. Run ${install}.`] };
  if (!isOutside(process.versions.node, found.engines?.node)) return { state: 'ok', title, details: [] };
  // This is only a warning, as in npm, since the package often works. Starting the browsers shows whether it does.
  return {
    state: 'warning',
    title,
    details: [`It asks for Node ${found.engines?.node}. Update Node, or run ${install}.`],
  };
}

/** A warning if the project's allure-playwright does not support its Playwright. */
function checkAllurePlaywright(): Diagnosis[] {
  const [allure, runner] = ['allure-playwright', '@playwright/test'].map((name) => installedPackage(name, '.'));
  const range = allure?.peerDependencies?.['@playwright/test'];
  if (!allure || !runner || !isOutside(runner.version, range)) return [];
  const install = `\`${packageManager().add} "allure-playwright@${allurePlaywrightFor(runner.version)}"\``;
  const details = [`It asks for @playwright/test ${range}. Update Playwright, or run ${install}.`];
  return [{ state: 'warning', title: `allure-playwright ${allure.version}`, details }];
}

export function checkPackages(): Diagnosis[] {
  const node = process.versions.node;
  const title = `Node ${node} on ${process.platform} ${process.arch}, drivewright ${ownPackage.version}`;
  const runtime: Diagnosis = isOutside(node, ownPackage.engines.node)
    ? { state: 'failed', title, details: [`Install Node ${ownPackage.engines.node}.`] }
    : { state: 'ok', title, details: [] };
  return [runtime, ...Object.entries(ownPackage.peerDependencies).map(checkPeer), ...checkAllurePlaywright()];
}
