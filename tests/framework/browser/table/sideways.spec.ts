import { Table } from 'drivewright';
import { expect, test } from '../../support/browser-test';
import { range, script } from './pages';

/** Eight columns of which three are in view. The header draws all or only those, and no cell says which it is in. */
const wide = (headers: 'all' | 'in view') =>
  `<style>[role=row] { position: relative; width: 800px; height: 20px } [role=row] > * { position: absolute; width: 100px }</style>
   <div id="t" role="grid" style="width:300px;overflow:auto"></div>` +
  script(`const line = (role, columns, textOf) => '<div role="row">' +
      columns.map((at) => '<span role="' + role + '" style="left:' + (at - 1) * 100 + 'px">' + textOf(at) + '</span>').join('') + '</div>';
    (t.onscroll = () => {
      const inView = range(8).filter((at) => at * 100 > t.scrollLeft && (at - 1) * 100 < t.scrollLeft + 300);
      t.innerHTML = line('columnheader', ${headers === 'all' ? 'range(8)' : 'inView'}, (at) => 'C' + at) +
        range(2).map((row) => line('gridcell', inView, (at) => row + '/' + at)).join('');
    })();`);

const rowsWith = (columns: number[]) =>
  range(2).map((row) => Object.fromEntries(columns.map((at) => [`C${at}`, `${row}/${at}`])));

for (const headers of ['all', 'in view'] as const) {
  test(`cells keep their columns while a grid scrolls sideways, with headers ${headers} drawn`, async ({
    page,
    show,
  }) => {
    await show(wide(headers));
    const table = new Table(page.locator('#t'));
    expect(await table.rows()).toEqual(rowsWith([1, 2, 3]));
    await expect(table.column('C7')).rejects.toThrow(headers === 'all' ? 'only while it is in view' : 'Unknown column');

    await table.root.evaluate((grid) => grid.scrollTo(400, 0));
    await expect(table.root).toContainText('1/7');
    expect(await table.rows()).toEqual(rowsWith([5, 6, 7]));
    await expect(table.row({ C5: '2/5' }).cell('C7')).toHaveText('2/7');
    expect(await table.allRows()).toEqual(rowsWith(range(8)));
  });
}

test('a reading waits for cells that are drawn after the scroll', async ({ page, show }) => {
  await show(
    `${wide('all')}<script>const drawCells = t.onscroll; t.onscroll = () => setTimeout(drawCells, 300)</script>`,
  );
  const table = new Table(page.locator('#t'), { settleTime: 10_000 });
  await table.root.evaluate((grid) => grid.scrollTo(400, 0));
  expect(await table.rows()).toEqual(rowsWith([5, 6, 7]));
});
