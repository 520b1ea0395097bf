// Requests a session from a Grid through a child process. slot-process.ts says why.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { log } from '../../base/log';
import type { Capabilities } from '../../browsers/settings';
import { newSessionOf, newSessionRequest, type NewSession } from '../capabilities';
import type { SlotAnswer, SlotRequest } from './slot-process';

export interface Slot {
  granted: Promise<NewSession>;
  /** Ends the session, now or as soon as it is granted. Resolves when the Grid has the slot back. */
  releaseSlot(this: void): Promise<unknown>;
}

/** Node's flags for certificates, proxies and DNS, which the child needs to reach the Grid. */
const NETWORK_FLAG =
  /^--(use-\w+-ca|use-env-proxy|tls-[\w.-]+|dns-result-order=.*|(no-)?network-family-autoselection)$/;

export function requestSlot(gridUrl: string, requested: Capabilities): Slot {
  const child = fork(join(__dirname, 'slot-process.js'), {
    detached: true,
    execArgv: process.execArgv.filter((flag) => NETWORK_FLAG.test(flag)),
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    // The child has to reach the Grid as this process does, but must not wait for a debugger.
    env: {
      ...process.env,
      NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(/(^|\s)--inspect(-brk|-wait)?(=\S*)?(?=\s|$)/g, ''),
    },
  });
  child.unref();
  child.send({ gridUrl, request: newSessionRequest(requested) } satisfies SlotRequest);
  const exited = once(child, 'exit').catch(log.launch.dropped('the answer reports it'));
  const answer = new Promise<SlotAnswer>((resolve, reject) => {
    child.once('message', resolve).once('error', reject);
    child.once('disconnect', () => reject(new Error('the process that asks for a session ended. Check NODE_OPTIONS.')));
  });
  return {
    granted: answer.then((reply) => {
      if ('failure' in reply) throw new Error(reply.failure);
      if (reply.status === 401) throw new Error('it refused the credentials (HTTP 401). Give them in its URL.');
      return newSessionOf(reply);
    }),
    releaseSlot() {
      if (child.connected) child.disconnect();
      return exited;
    },
  };
}
