// The releases of Playwright Test that Drivewright runs on. The peer range in package.json takes any release, since npm
// would otherwise upgrade an older one without a word, or refuse to install. This file says what is supported instead.

const OLDEST_PLAYWRIGHT = '1.51';

/** Whether `version`, such as `1.51.1` or `1.67.0-alpha`, is `release` or a later one. */
export const isAtLeast = (version: string, release: string): boolean =>
  version.localeCompare(release, 'en', { numeric: true }) >= 0;

/** The error message for a Playwright that is too old, or undefined. */
export function playwrightProblem(version: string): string | undefined {
  if (isAtLeast(version, OLDEST_PLAYWRIGHT)) return undefined;
  return (
    `Drivewright needs @playwright/test ${OLDEST_PLAYWRIGHT} or later, and this project has ${version}. ` +
    'Update it with `npm install --save-dev @playwright/test@latest`.'
  );
}

/** Ends the process. The runner would report a thrown error once for each spec file, each time with a stack. */
export function stopIfTooOld(version: string): void {
  const problem = playwrightProblem(version);
  if (!problem) return;
  console.error(problem);
  process.exit(1);
}
