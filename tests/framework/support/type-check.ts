import type { Project } from './project';

/** `npx tsc …`, which runs long enough to gain from optimised code. */
export const typeCheck = (project: Project, args: string[] = []) =>
  project.start(['--opt', require.resolve('typescript/bin/tsc'), '--noEmit', '--pretty', 'false', ...args]).done;

export const passed = { exitCode: 0, output: '' };
