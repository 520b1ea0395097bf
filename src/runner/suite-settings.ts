import type { SessionSettings } from '../browsers/settings';
import { readSettings, type UserSettings } from '../launch/read-settings';
import { isStandInOn } from './stand-in/is-on';
import { wantsWholeBrowser } from './stand-in/whole-browser';

/** The settings for a browser of this run. `drivewright test` prefers the headless shell, as Playwright does. */
export const suiteSettings = (options: UserSettings): SessionSettings =>
  readSettings({ ...options, prefersShell: isStandInOn() && !wantsWholeBrowser() });
