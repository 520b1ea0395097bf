// A global set-up, added by `defineConfig` after the user's own: the first browser starts early, and a failed test costs no new one.
import type { FullConfig } from '@playwright/test';
import { log } from '../../base/log';
import { startBrowserPool } from '../../launch/pool/browser-pool';
import { startEarly } from '../../launch/pool/start-early';
import { suiteSettings } from '../suite-settings';
import { chosenProjects, namesBrowser } from './chosen-projects';

async function keepBrowsers({ projects }: FullConfig): Promise<(() => Promise<void>) | undefined> {
  const started = await startBrowserPool().catch(log.launch.dropped('each worker can start its own browser'));
  const [first] = chosenProjects(projects);
  if (started && first && namesBrowser(first) && !first.dependencies.length) {
    const starting = async (): Promise<void> => startEarly(started.pool, suiteSettings(first.use));
    await starting().catch(log.launch.dropped('the first worker starts a browser itself'));
  }
  return started?.stop;
}

export default keepBrowsers;
