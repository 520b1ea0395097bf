import type { Project } from './project';

/** `npx tsc …` */
export const typeCheck = (project: Project, args: string[] = []) =>
  project.start([require.resolve('typescript/bin/tsc'), '--noEmit', '--pretty', 'false', ...args]).done;

export const passed = { exitCode: 0, output: '' };
