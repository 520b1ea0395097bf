// `repair`, `diagnose` and `record` run any suite through `drivewright test`, which would prefer the headless shell.

/** The variables that keep such a run on the browser that `playwright test` uses. */
export const WHOLE_BROWSER = { DRIVEWRIGHT_WHOLE_BROWSER: '1' };

export const wantsWholeBrowser = (): boolean => !!process.env.DRIVEWRIGHT_WHOLE_BROWSER;
