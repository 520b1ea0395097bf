// Playwright's own trace viewer, in a real browser. Native Playwright drives it, so the check does not rest on us.
import { chromium, expect, type Browser, type FrameLocator, type Page } from '@playwright/test';
import { lookup } from 'mrmime';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { lightChromium } from './installed-chromium';
import { repoRoot } from './project';

/** Where each end of the peer range has its packages. */
export const playwrights = {
  newest: join(repoRoot, 'node_modules'),
  oldest: join(repoRoot, 'tests/oldest-playwright/node_modules'),
};

export const launchViewerBrowser = () => chromium.launch({ executablePath: lightChromium() });

/** The parts of a viewer, which UI mode has too. */
export function viewerOn(page: Page | FrameLocator) {
  const actions = page.getByTestId('actions-tree').getByRole('treeitem');
  const tab = async (name: string) => {
    await page.getByRole('tab', { name }).click();
    return page.getByRole('tabpanel', { name });
  };
  return {
    page,
    actions,
    tab,
    /** Selects a call, and gives the document that the viewer shows for one of its phases. */
    async snapshot(title: string, phase: 'Action' | 'Before' | 'After') {
      await actions.filter({ hasText: title }).last().click();
      await page.getByRole('tab', { name: phase, exact: true }).click();
      return page.frameLocator('iframe.snapshot-visible');
    },
  };
}

export type Viewer = ReturnType<typeof viewerOn>;

/** Serves the viewer as the HTML report does, and gives it to `look`. */
export async function viewTrace(
  browser: Browser,
  trace: string,
  packages: string,
  look: (viewer: Viewer) => Promise<void>,
) {
  const folder = join(
    dirname(require.resolve('playwright-core/package.json', { paths: [packages] })),
    'lib/vite/traceViewer',
  );
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://viewer');
    const file = pathname === '/trace.zip' ? trace : join(folder, pathname);
    if (!existsSync(file)) return void response.writeHead(404).end();
    const content = readFileSync(file);
    response
      .writeHead(200, { 'content-type': lookup(file) ?? 'application/zip', 'content-length': content.length })
      .end(content);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  try {
    page.setDefaultTimeout(15_000);
    await page.goto(`${origin}/index.html?trace=${origin}/trace.zip`);
    const viewer = viewerOn(page);
    await expect(viewer.actions.first()).toBeVisible({ timeout: 30_000 });
    await look(viewer);
  } finally {
    await page.context().close();
    server.close();
    server.closeAllConnections();
  }
}
