// Runs the example suite, or some of the framework's own, from a project with other settings.
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { repoRoot, type Project } from './project';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return String(port);
}

/** Writes a config that is the example's own, with `overrides`. Returns the variables that the run needs. */
export async function configureExample(project: Project, overrides: object = {}) {
  const text = (path: string) => JSON.stringify(join(repoRoot, path));
  project.write({
    'playwright.config.ts': `import example from ${text('playwright.config')};
      export default {
        ...example,
        testDir: ${text('tests/shop')},
        webServer: { ...example.webServer, cwd: ${text('.')} },
        ...${JSON.stringify({ workers: 1, ...overrides })},
      };`,
  });
  return { PORT: await freePort(), BASE_URL: '' };
}

/** `projects` name files under tests/framework in their `testMatch`. */
export function configureOwnSpecs(project: Project, projects: object[]) {
  project.configure({
    testDir: join(repoRoot, 'tests/framework'),
    reporter: 'list',
    timeout: 60_000,
    expect: { timeout: 10_000 },
    projects,
  });
}
