// The peak memory and the processor time of whole process trees, on Linux.
import { readdirSync, readFileSync } from 'node:fs';

const SAMPLE_MS = 1000;

function read(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

function treeOf(roots) {
  const children = new Map();
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    const parent = Number(/\) \S (\d+)/.exec(read(`/proc/${pid}/stat`))?.[1]);
    children.set(parent, [...(children.get(parent) ?? []), Number(pid)]);
  }
  const tree = [...roots];
  for (const pid of tree) tree.push(...(children.get(pid) ?? []));
  return tree;
}

/** It adds up proportional set sizes, so shared pages count once. */
export function megabytes(roots) {
  return (
    treeOf(roots).reduce(
      (total, pid) => total + Number(/^Pss: +(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0),
      0,
    ) / 1024
  );
}

/** Returns the function that stops watching and gives the peak in MB. */
export function watchMemory(roots, sampleMs = SAMPLE_MS) {
  if (process.platform !== 'linux') return () => NaN;
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, megabytes(roots))), sampleMs);
  return () => (clearInterval(timer), peak);
}

/** Returns the function that stops watching and gives the seconds. A process that ends loses its time since the last sample. */
export function watchProcessorTime(roots, sampleMs = 200) {
  if (process.platform !== 'linux') return () => NaN;
  const ticks = new Map();
  const timer = setInterval(() => {
    for (const pid of treeOf(roots)) {
      const [user, system] = read(`/proc/${pid}/stat`).replace(/.*\) /s, '').split(' ').slice(11, 13);
      if (system) ticks.set(pid, Number(user) + Number(system));
    }
  }, sampleMs);
  return () => (clearInterval(timer), [...ticks.values()].reduce((sum, one) => sum + one, 0) / 100);
}
