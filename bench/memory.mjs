// The peak memory of whole process trees, on Linux. It adds up proportional set sizes, so shared pages count once.
import { readdirSync, readFileSync } from 'node:fs';

const SAMPLE_MS = 1000;

function read(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

export function megabytes(roots) {
  const children = new Map();
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    const parent = Number(/\) \S (\d+)/.exec(read(`/proc/${pid}/stat`))?.[1]);
    children.set(parent, [...(children.get(parent) ?? []), Number(pid)]);
  }
  const tree = [...roots];
  for (const pid of tree) tree.push(...(children.get(pid) ?? []));
  return (
    tree.reduce((total, pid) => total + Number(/^Pss: +(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0), 0) /
    1024
  );
}

/** Returns the function that stops watching and gives the peak in MB. */
export function watchMemory(roots, sampleMs = SAMPLE_MS) {
  if (process.platform !== 'linux') return () => NaN;
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, megabytes(roots))), sampleMs);
  return () => (clearInterval(timer), peak);
}
