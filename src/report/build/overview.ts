// A panel above Allure's first page, with what failed, where and why. Allure's own lists show no errors.
import { createHash } from 'node:crypto';
import { escape, headlineHtml, tableHtml, TEXT_STYLE } from '../summary/html';
import type { Matrix } from '../summary/matrix';
import { habitTables, tablesOf, verdictOf } from '../summary/tables';

/** The link to a test's page. Allure identifies a result by the MD5 of its UUID. */
const pageOf = (uuid: string): string => `#${createHash('md5').update(uuid).digest('hex')}`;

/** Allure's page fills the window and scrolls inside itself. With the panel above it, the window has to scroll too. */
const STYLE = `#overview { display: block; box-sizing: border-box; width: min(920px, 100%); max-height: 56vh; margin: 12px auto 0;
  border: 0; border-radius: 12px; background: white; color-scheme: light }
html:has(#overview) { overflow-y: auto }
html:has(#overview) body { overflow: visible; height: auto }
[data-theme=dark] #overview { filter: invert(0.88) hue-rotate(180deg) }`;

/** Sizes the panel, and removes it while a test's page or the graphs are shown. */
const SCRIPT = `{
  const panel = document.getElementById('overview');
  const fit = () => {
    if (/[0-9a-f]{32}|charts|timeline|metrics/.test(location.hash)) return panel.remove();
    if (!panel.isConnected) document.getElementById('app').before(panel);
    panel.height = Math.ceil(panel.contentDocument.documentElement?.getBoundingClientRect().height ?? 0);
  };
  panel.onload = fit;
  for (const event of ['hashchange', 'popstate', 'pushState', 'replaceState', 'resize']) addEventListener(event, fit);
  fit();
}`;

/** The panel's HTML, or '' for a clean run. It is an `<iframe>`, so that its styles and Allure's do not mix. */
export function overviewHtml(matrix: Matrix): string {
  const tables = [
    ...tablesOf(matrix, ['one browser', 'failed', 'flaky', 'quarantined']),
    ...habitTables(matrix, Infinity),
  ];
  const isIncomplete = matrix.overlapping || matrix.columns.some(({ gap }) => gap);
  if (
    verdictOf(matrix) === 'Passed' &&
    !isIncomplete &&
    tables.every(({ kind }) => kind === 'totals' || kind === 'gate')
  )
    return '';
  const content = [
    '<!doctype html><meta charset="utf-8"><base target="_top">',
    '<style>h1 { margin: 0 0 4px } h2 { margin-top: 14px !important } td, th { padding: 3px 6px }</style>',
    `<body style="margin:16px 24px;${TEXT_STYLE}">${headlineHtml(matrix)}`,
    // Allure counts the tests too, so the totals are shown only if results are missing or runs overlap.
    ...tables.filter(({ kind }) => isIncomplete || kind !== 'totals').map((table) => tableHtml(table, pageOf)),
  ].join('\n');
  const sandbox = 'allow-same-origin allow-top-navigation-by-user-activation';
  const frame = `<iframe id="overview" title="What failed, by browser" sandbox="${sandbox}" srcdoc="${escape(content)}"></iframe>`;
  return `<style>${STYLE}</style>${frame}<script>${SCRIPT}</script>`;
}
