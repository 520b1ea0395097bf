/** Something wrong with one locator, and what to do about it. */
export interface Finding {
  severity: 'error' | 'warning';
  message: string;
  fix: string;
}

/** A finding, with its place in a file. */
export interface Problem extends Finding {
  line: number;
  name?: string;
}

export const error = (message: string, fix: string): Finding => ({ severity: 'error', message, fix });
export const warning = (message: string, fix: string): Finding => ({ severity: 'warning', message, fix });

export function formatProblem(path: string, { line, severity, name, message, fix }: Problem): string {
  return `${path}:${line}: ${severity}: ${name === undefined ? '' : `"${name}": `}${message}\n  Fix: ${fix}`;
}
