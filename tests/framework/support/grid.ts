// A real Selenium Grid, started as `npm run grid` starts it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { repoRoot } from './project';

export type Grid = Awaited<ReturnType<typeof startGrid>>;

type Status = { value: { nodes: { uri: string; slots: { session: { sessionId: string } | null }[] }[] } };

export async function startGrid(...args: string[]) {
  const child = spawn(process.execPath, [join(repoRoot, 'scripts/grid.mjs'), '--port=0', ...args]);
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    const read = (data: Buffer) => {
      const ready = /SELENIUM_REMOTE_URL=(\S+)\n/.exec((output += data.toString()));
      if (ready) resolve(ready[1]!);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(`The Grid did not start:\n${output}`)));
  });
  const get = async (path: string) => (await fetch(url + path)).json();
  return {
    url,
    /** The running sessions, each with the process id of its node. */
    async sessions() {
      const { value } = (await get('/status')) as Status;
      return value.nodes.flatMap(({ uri, slots }) => {
        const node = Number(output.split(`${uri} (pid `)[1]?.split(')')[0]);
        return slots.flatMap(({ session }) => (session ? [{ id: session.sessionId, node }] : []));
      });
    },
    async stop() {
      child.kill('SIGINT');
      await closed;
    },
  };
}
