// Loaded first by each process that the runner forks.
import { isMainThread } from 'node:worker_threads';
import { takePreload } from '../../base/preloads';
import type * as StandIn from './stand-in';

// Node also preloads this in each thread, such as the one that compiles ES modules.
if (takePreload(__filename) && isMainThread) (require('./stand-in') as typeof StandIn).standInForPlaywright();
