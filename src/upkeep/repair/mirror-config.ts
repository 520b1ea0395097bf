// Loaded by the runner with the mirror's config. Build tools mind where they run, so the application stays where it is.
import type { PlaywrightTestConfig } from '@playwright/test';
import { resolve } from 'node:path';

type Server = Exclude<PlaywrightTestConfig['webServer'], unknown[] | undefined>;

export interface Places {
  /** The mirror's top folder, and the one that it mirrors. */
  mirror: string;
  real: string;
  /** The real config's folder. */
  folder: string;
}

export async function mirrorConfig(
  loaded: PlaywrightTestConfig & { default?: PlaywrightTestConfig | Promise<PlaywrightTestConfig> },
  { mirror, real, folder }: Places,
): Promise<PlaywrightTestConfig> {
  const config = await (loaded.default ?? loaded);
  const unmirror = (text: string): string => text.replaceAll(mirror, () => real);
  const inProject = (server: Server): Server => ({
    ...server,
    command: server.command && unmirror(server.command),
    cwd: resolve(folder, unmirror(server.cwd ?? '.')),
  });
  const { webServer } = config;
  return {
    ...config,
    webServer: Array.isArray(webServer) ? webServer.map(inProject) : webServer && inProject(webServer),
  };
}
