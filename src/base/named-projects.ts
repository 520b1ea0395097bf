/** The runner tells neither a global set-up nor a reporter which projects `--project` asked for. */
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
