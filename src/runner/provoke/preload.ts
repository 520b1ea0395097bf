// Loaded first by the runner and its workers, so that a date which a spec reads as it loads is the provoked one too.
import { preloadInWorkers, takePreload } from '../../base/preloads';
import type * as Environment from './environment';
import { PlanFolder } from './plan';

const date = PlanFolder.open()?.plan.environment?.date;
if (!takePreload(__filename)) preloadInWorkers(__filename);
else if (date) (require('./environment') as typeof Environment).setDate(date);
