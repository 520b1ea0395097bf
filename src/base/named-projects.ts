/**
 * Parses `--project` from the arguments, since older runners pass it to neither a global set-up nor a reporter.
 * https://github.com/microsoft/playwright/issues/14031
 */
export function namedProjects(argv: string[]): RegExp[] {
  const names: string[] = [];
  let listing = false;
  for (const arg of argv) {
    if (arg.startsWith('--project=')) names.push(arg.slice('--project='.length));
    if (arg.startsWith('-')) listing = arg === '--project';
    else if (listing) names.push(arg);
  }
  return names.map((name) => new RegExp(`^${name.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`, 'i'));
}
