// A global set-up, added by `defineConfig` after the user's own: the first browser starts early, and a failed test costs no new one.
import type { FullConfig } from '@playwright/test';
import { log } from '../../base/log';
import { preloadInWorkers } from '../../base/preloads';
import { startKeeper } from '../../launch/keeper/keeper';
import { startEarly } from '../../launch/keeper/start-early';
import { readSettings } from '../../launch/read-settings';
import { chosenProjects, namesBrowser } from './chosen-projects';

async function keepBrowsers({ projects }: FullConfig): Promise<(() => Promise<void>) | undefined> {
  preloadInWorkers(require.resolve('../../launch/compiled-code'));
  const started = await startKeeper().catch(log.launch.dropped('each worker can start its own browser'));
  const [first] = chosenProjects(projects);
  if (started && first && namesBrowser(first) && !first.dependencies.length) {
    const starting = async (): Promise<void> => startEarly(started.keeper, readSettings(first.use));
    await starting().catch(log.launch.dropped('the first worker starts a browser itself'));
  }
  return started?.stop;
}

export default keepBrowsers;
