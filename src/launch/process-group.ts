// What Linux tells about the processes of a driver and its browser. Other systems tell nothing here.
import { readdirSync, readFileSync } from 'node:fs';
import { log } from '../base/log';
import { platform } from '../base/platform';

/** Linux counts processor time in these, on every architecture that a browser runs on. */
const TICKS_PER_SECOND = 100;

export const canWatchProcesses = platform.name === 'linux';

interface ProcessState {
  group: number;
  isSuspended: boolean;
  cpuSeconds: number;
}

function stateOf(pid: number | string): ProcessState | undefined {
  try {
    // The fields follow the program's name, which is in brackets and may hold anything.
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    const cpuSeconds = (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
    return { group: Number(fields[2]), isSuspended: fields[0] === 'T', cpuSeconds };
  } catch (error) {
    log.launch.dropped('the process has ended')(error);
    return undefined;
  }
}

export const isSuspended = (pid: number): boolean => canWatchProcesses && !!stateOf(pid)?.isSuspended;

/** The processes that `leader` has started, and itself, taken together. */
export function groupState(leader: number): Omit<ProcessState, 'group'> | undefined {
  if (!canWatchProcesses) return undefined;
  const members = readdirSync('/proc')
    .flatMap((name) => (/^\d+$/.test(name) && stateOf(name)) || [])
    .filter(({ group }) => group === leader);
  return {
    isSuspended: members.some((member) => member.isSuspended),
    cpuSeconds: members.reduce((total, { cpuSeconds }) => total + cpuSeconds, 0),
  };
}
