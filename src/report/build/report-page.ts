// Edits the page that Allure wrote: removes its analytics, lets it open from disk, and adds the overview panel.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { platform } from '../../base/platform';
import { warn } from '../../base/warn';

/** One file, a page that opens from disk with its data beside it, or Allure's plain site for a web server. */
export type ReportForm = 'file' | 'page with data' | 'site';

const REMOTE_SCRIPTS = /<script\b[^>]{0,100}\bsrc="https?:[^>]*><\/script>/g;

const [CHARSET, APP] = ['<meta charset="utf-8">', '<div id="app">'];

/**
 * In a single file, Allure's script comes before its data. If it starts before the browser has read that far, it looks
 * for files beside the page and shows an empty report. Defining this variable early makes it wait for the data.
 */
const DATA_FOLLOWS = 'window.allureReportData = {}';

/**
 * A page on disk may not fetch the files beside it, but it may load scripts. Allure's script reads each file, as
 * Base64, from `allureReportData` if that exists, and awaits the value. tests/framework/runner/large-report.spec.ts
 * tests this.
 */
const DATA_ON_DEMAND = `window.allureReportData = new Proxy({}, {
  has: () => true,
  get: (_, name) => new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = 'scripts/' + name.split('/').map(encodeURIComponent).join('/') + '.js';
    script.onload = () => (script.remove(), resolve(script.content));
    script.onerror = () => reject(new Error('Data "' + name + '" not found. This report needs the whole of its folder.'));
    document.head.append(script);
  }),
})`;

/** Wraps each data file in a script. The original widget files are kept, since other tools read them. */
function turnDataIntoScripts(folder: string): void {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  for (const name of names.filter((one) => one.startsWith(`data${sep}`) || one.startsWith(`widgets${sep}`))) {
    if (!statSync(join(folder, name)).isFile()) continue;
    const script = join(folder, 'scripts', `${name}.js`);
    mkdirSync(dirname(script), { recursive: true });
    writeFileSync(script, `document.currentScript.content = "${readFileSync(join(folder, name), 'base64')}";\n`);
  }
  platform.removeFolder(join(folder, 'data'));
}

export function finishPage(folder: string, form: ReportForm, overview: string): void {
  const index = join(folder, 'index.html');
  const script = { file: DATA_FOLLOWS, 'page with data': DATA_ON_DEMAND, site: '' }[form];
  const original = readFileSync(index, 'utf8');
  const changed = 'This version of Allure writes a page that Drivewright does not know';
  if (script && !original.includes(CHARSET))
    throw new Error(`${changed}, so the report would open empty. Update Drivewright, or run \`npx allure generate\`.`);
  if (overview && !original.includes(APP)) warn(`${changed}, so the overview is only in summary.md.`);
  const html = original
    // Allure has no switch for its analytics, and a private report should contact no server.
    // https://github.com/allure-framework/allure3/issues/476
    .replace(REMOTE_SCRIPTS, '')
    .replace(CHARSET, (tag) => (script ? `${tag}<script>${script}</script>` : tag))
    .replace(APP, (tag) => overview + tag);
  writeFileSync(index, html);
  if (form === 'page with data') turnDataIntoScripts(folder);
}
