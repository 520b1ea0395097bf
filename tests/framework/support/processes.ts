// Looks at this machine's processes, to inject faults into a test's own and to see that none is left.
import { execFileSync } from 'node:child_process';

export function processes() {
  const table = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,pgid=,stat=,args='], { encoding: 'utf8' });
  return table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , , state]) => !state?.startsWith('Z'))
    .map(([pid, parent, group, , ...args]) => ({
      pid: +pid!,
      parent: +parent!,
      group: +group!,
      command: args.join(' '),
    }));
}

/** The driver that `worker` has started, and the browser that the driver has. */
export function sessionProcesses(worker = process.pid) {
  const all = processes();
  const driver = all.find(({ parent, command }) => parent === worker && /(chrome|gecko)driver /.test(command))!;
  const browser = all.find(({ parent }) => parent === driver.pid)!;
  return { driver: driver.pid, browser: browser.pid };
}
