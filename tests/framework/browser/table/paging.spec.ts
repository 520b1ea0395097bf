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
