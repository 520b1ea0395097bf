// Reads the state of a driver's and browser's processes from /proc. It works on Linux only.
import { readdirSync, readFileSync } from 'node:fs';
import { log } from '../base/log';
import { platform } from '../base/platform';

/** The unit of processor time in /proc, on every architecture that a browser runs on. */
const TICKS_PER_SECOND = 100;

export const canWatchProcesses = platform.name === 'linux';

interface ProcessState {
  group: number;
  isSuspended: boolean;
  cpuSeconds: number;
}

function stateOf(pid: number | string): ProcessState | undefined {
  try {
    // The program's name is in brackets and may contain any character, so the fields are counted from its end.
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

/** The combined state of the process group that `leader` leads. */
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
