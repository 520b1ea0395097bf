// What the commands that open a page take from their arguments.

export interface BrowserOptions {
  /** A project of the config, or a browser. */
  browser?: string;
  grid?: string;
  /** A config file, or false for none. */
  config?: string | false;
}

export interface ProjectOptions extends BrowserOptions {
  /** Leaves out the project's `storageState`. */
  signedOut?: boolean;
  /** Runs the global set-up and the set-up projects, even if the state that they save is there. */
  setup?: boolean;
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || !!(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
