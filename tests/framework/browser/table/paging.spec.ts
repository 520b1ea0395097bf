import { Table } from 'drivewright';
import { expect, test } from '../../support/browser-test';
import { ids, range, script, table as markup } from './pages';

/** Three pages of two rows, which arrive late and with no sign of loading. `atEnd` runs on the last. */
const paged = (control: string, atEnd: string, rowsOf = 'range(2, 2 * at + 1)') =>
  `${markup(['Id'])}<ul><li id="item">${control}</li></ul>` +
  script(`let at = 0;
    const show = () => { draw(${rowsOf}); if (at === 2) { ${atEnd} } };
    item.onclick = (event) => { event.preventDefault(); at++; setTimeout(show, 30); };
    show();`);

const button = '<button id="next" class="disabled:opacity-50">Next</button>';
const link = '<a id="next" href="#">Next</a>';
const endings = {
  disabled: [button, 'next.disabled = true'],
  'aria-disabled': [link, 'next.ariaDisabled = true'],
  'a class on its list item': [link, 'item.className = "page-item disabled"'],
  'pointer-events': [link, 'next.style.pointerEvents = "none"'],
  hidden: [button, 'next.style.visibility = "hidden"'],
  gone: [button, 'next.remove()'],
  'plain text': [link, 'item.innerHTML = "<span>Next</span>"'],
} as const;

test('stops at the last page, however its control says so', async ({ page, show }) => {
  for (const [name, [control, atEnd]] of Object.entries(endings)) {
    await show(paged(control, atEnd));
    const table = new Table(page.locator('#t'), { next: page.getByText('Next'), settleTime: 100 });
    expect.soft(ids(await table.allRows()), name).toEqual(range(6));
  }
});

test('keeps pages that read the same', async ({ page, show }) => {
  await show(paged(button, 'next.disabled = true', '[7, 7]'));
  const table = new Table(page.locator('#t'), { next: page.locator('#next'), settleTime: 300 });
  expect(ids(await table.allRows())).toEqual([7, 7, 7, 7, 7, 7]);
});

test('takes neither a live update nor an early pager for the next page', async ({ page, show }) => {
  await show(
    `${markup(['Id', 'Price'])}<button id="next">Next</button>` +
      script(`let from = 1;
        const tick = () => draw(range(2, from).map((id) => [id, Math.random()]));
        next.onclick = () => { next.disabled = true; setTimeout(() => (from = 3), 300); };
        setInterval(tick, 20); tick();`),
  );
  expect(ids(await new Table(page.locator('#t'), { next: page.locator('#next') }).allRows())).toEqual(range(4));
});

test('follows links to other documents, starting from the first page', async ({ page, site }) => {
  for (const at of range(3)) {
    const links = `${at > 1 ? `<a href="/${at - 1}">« Previous</a>` : ''} ${at < 3 ? `<a href="/${at + 1}">Next</a>` : ''}`;
    site.html(`/${at}`, `${markup(['Id'], [[2 * at - 1], [2 * at]])}<nav>${links}</nav>`);
  }
  await page.goto(`${site.origin}/2`);
  const table = new Table(page.locator('#t'), { next: page.getByText('Next') });
  expect(ids(await table.allRows())).toEqual(range(6));
  // The last page has no "Next" to find "Previous" beside.
  await expect((await table.findRow({ Id: 3 })).root).toBeVisible();
  await expect(page).toHaveURL(/2$/);
});

test('"Load more" gives each row once', async ({ page, show }) => {
  await show(paged('<button id="next">Load more</button>', 'next.remove()', 'range(2 * at + 2)'));
  expect(ids(await new Table(page.locator('#t'), { next: page.locator('#next') }).allRows())).toEqual(range(6));
});

test('fails on pages without end, and on a control that does nothing', async ({ page, show }) => {
  await show(`${paged(button, '')}<button id="dead">On</button>`);
  const root = page.locator('#t');
  await expect(new Table(root, { next: page.locator('#next'), maxRows: 5 }).allRows()).rejects.toThrow(
    /more than 5 rows.*maxRows/s,
  );
  await expect(new Table(root, { next: page.locator('#dead'), timeout: 700 }).allRows()).rejects.toThrow(
    'the rows stayed the same',
  );
});

test('a `next` that never matches fails where the page shows more rows', async ({ page, show }) => {
  const rows = markup(['Id'], [[1], [2]]);
  const table = new Table(page.locator('#t'), { next: page.locator('#misspelt'), settleTime: 50 });
  for (const [html, sign] of [
    [`${rows}<p>Showing <b>1</b> to <b>2</b> of <b>1,200</b> entries</p>`, '1 to 2 of 1,200'],
    [`<p>1–2 von 6</p><div>${rows}</div>`, '1–2 von 6'],
    [`<h3>45 rows</h3>${rows}`, '45 rows'],
    [`${rows}<p>Page 1 of 3</p>`, 'Page 1 of 3'],
    [`${rows}<p><a href="?after=2">Next page</a></p>`, 'Next page'],
    [`${rows}<p class="paginator"><span>1</span> <a href="?p=2">2</a></p>`, 'the control "2"'],
    [rows.replace('<table', '<table aria-rowcount="7"'), 'aria-rowcount="7"'],
  ] as const) {
    await show(html);
    const error = String(await table.allRows().catch((thrown: unknown) => thrown));
    expect.soft(error, sign).toContain("`next` is locator('#misspelt'), which matched nothing");
    expect.soft(error).toContain(sign);
  }
});

test('a `next` that never matches is only reported on a table of one page', async ({ page, show }) => {
  const rows = markup(['Id'], [[1], [2]]);
  const said: unknown[] = [];
  const { error } = console;
  console.error = (line) => said.push(line);
  try {
    // A run gives each notice once, so the locator differs between projects.
    const next = page.getByTestId(`absent-${test.info().testId}`);
    for (const html of [
      `${rows}<p>1–2 of 2</p><button>25 rows</button><nav class="pagination"><button disabled>Next</button></nav>`,
      `${rows.replace('<table', '<table aria-rowcount="3"')}<p>Step 1 of 3</p><button>Next</button>`,
      `${rows}<div><table><tr><td>Other</table><p>1–2 of 9</p></div>`,
    ]) {
      await show(html);
      expect(ids(await new Table(page.locator('#t'), { next, settleTime: 50 }).allRows())).toEqual([1, 2]);
    }
  } finally {
    console.error = error;
  }
  expect(said).toEqual([expect.stringContaining('which matched nothing, so only one page')]);
});

test('reads each page once from the middle, whatever leads back', async ({ page, show }) => {
  const number = '<span class="active" id="number"></span>';
  const to = (at: string, name: string) => `<button onclick="turn(${at})">${name}</button>`;
  const pagers = {
    'a pager that goes round': `${to('(at + 2) % 3', '‹')}${number}${to('(at + 1) % 3', '›')}`,
    'only numbers': `${to('0', '1')}${number}${to('at + 1', '›')}`,
    'a disabled "«" before an enabled "<"': `<button disabled>«</button>${to('at - 1', '&lt;')}${number}${to('at + 1', '›')}`,
  };
  for (const [name, pager] of Object.entries(pagers)) {
    await show(
      `${markup(['Id'])}<nav class="pagination" id="nav">${pager}</nav>` +
        script(`var at;
          function turn(to) {
            draw(range(2, 2 * (at = to) + 1));
            number.textContent = at + 1;
            nav.lastChild.disabled = at === 2 && !nav.innerHTML.includes('%');
          }
          turn(1);`),
    );
    const table = new Table(page.locator('#t'), { next: page.getByText('›'), maxRows: 20 });
    expect.soft(ids(await table.allRows()), name).toEqual(range(6));
  }
});
