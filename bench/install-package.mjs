// Gives the suites Drivewright in node_modules, as users have it. Anywhere else, the runner would compile it again.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export function installPackage() {
  const folder = 'bench/suites/playwright/node_modules/drivewright';
  rmSync(folder, { recursive: true, force: true });
  for (const part of ['dist', 'package.json']) cpSync(part, join(folder, part), { recursive: true });
}
