// The commands to suggest, in the words of the package manager that ran this one.
export interface PackageManager {
  name: 'npm' | 'pnpm' | 'yarn';
  /** Adds a development dependency. */
  add: string;
  /** Runs a package's program. */
  exec: string;
}

const MANAGERS: PackageManager[] = [
  { name: 'pnpm', add: 'pnpm add --save-dev', exec: 'pnpm exec' },
  { name: 'yarn', add: 'yarn add --dev', exec: 'yarn' },
];

export function packageManager(env = process.env): PackageManager {
  const found = MANAGERS.find(({ name }) => env.npm_config_user_agent?.startsWith(`${name}/`));
  return found ?? { name: 'npm', add: 'npm install --save-dev', exec: 'npx' };
}
