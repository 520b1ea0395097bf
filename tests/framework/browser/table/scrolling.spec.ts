import { Table } from 'drivewright';
import { expect, test } from '../../support/browser-test';
import { ids, range, script, table as markup } from './pages';

/** Loads `batch` more rows whenever its end comes into view. */
const feed = (total: number, batch: number, box = '') =>
  `<div style="${box}">${markup(['Id'])}<p id="end">&nbsp;</p></div><footer style="height:2000px"></footer>` +
  script(`draw(range(${batch}));
    new IntersectionObserver((entries) => {
      if (!entries.at(-1).isIntersecting || end.textContent === 'Loading…' || body.rows.length >= ${total}) return;
      end.textContent = 'Loading…';
      setTimeout(() => {
        body.insertAdjacentHTML('beforeend', html(range(${batch}, body.rows.length + 1)));
        end.textContent = '.';
      }, 100);
    }).observe(end);`);

/** Twelve elements show all the rows. They swap places, and are filled `delay` ms after a scroll. */
const virtual = (total: number, textOf: string, delay: number) =>
  `<div id="t" role="grid"><div role="row"><b role="columnheader">Id</b></div>
   <div id="box" style="height:200px;overflow:auto;scroll-behavior:smooth"><div id="body" style="position:relative;height:${total * 20}px"></div></div></div>` +
  script(`body.innerHTML = '<div role="row" style="position:absolute;height:20px"><span role="gridcell"></span></div>'.repeat(12);
    function fill() {
      for (const at of range(12, Math.min(${total - 12}, Math.floor(box.scrollTop / 20)))) {
        body.children[at % 12].style.top = at * 20 + 'px';
        body.children[at % 12].firstChild.textContent = ${textOf};
      }
    }
    box.onscroll = () => setTimeout(fill, ${delay});
    fill();`);

for (const [where, box] of Object.entries({ 'the window': '', 'a box': 'height:300px;overflow:auto' })) {
  test(`reads a feed that scrolls in ${where}`, async ({ page, show }) => {
    await show(feed(360, 120, box));
    expect(ids(await new Table(page.locator('#t'), { scroll: true, settleTime: 300 }).allRows())).toEqual(range(360));
  });
}

test('the row limit stops an endless feed', async ({ page, show }) => {
  await show(feed(Infinity, 100));
  const table = new Table(page.locator('#t'), { scroll: true, maxRows: 250 });
  await expect(table.allRows()).rejects.toThrow('has more than 250 rows');
});

test('reads recycled rows once each, and keeps equal ones', async ({ page, show }) => {
  await show(virtual(70, 'Math.floor(at / 25)', 0));
  const rows = await new Table(page.locator('#t'), { scroll: true, settleTime: 300 }).allRows();
  expect(ids(rows)).toEqual(range(70, 0).map((at) => Math.floor(at / 25)));
});

test('finds rows below and above in a list that draws late', async ({ page, show }) => {
  await show(virtual(60, 'at + 1', 40));
  const table = new Table(page.locator('#t'));
  for (const Id of ['60', '1']) await expect((await table.findRow({ Id })).cell('Id')).toHaveText(Id);
});

const drawnWindow = {
  'spacer rows': `const spacer = (rows) => '<tr><td colspan=2 style="height:' + rows * 20 + 'px">';
    body.innerHTML = spacer(first) + html(drawn) + spacer(48 - first)`,
  'a moved table': `draw(drawn); t.style.transform = 'translateY(' + first * 20 + 'px)'`,
};

for (const [name, drawing] of Object.entries(drawnWindow)) {
  test(`reads a virtual list made of ${name}, from wherever it stands`, async ({ page, show }) => {
    await show(
      `<style>table { border-spacing: 0 } td, th { height: 20px; padding: 0; font: 10px serif }</style>
       <div id="box" style="height:200px;overflow:auto;overflow-anchor:none"><div style="height:1220px">${markup(['Id', 'Name'])}</div></div>` +
        script(`box.scrollTop = 600;
          (box.onscroll = () => {
            const first = Math.min(48, Math.floor(box.scrollTop / 20));
            const drawn = range(12, first + 1).map((id) => [id, 'x']);
            ${drawing};
          })();`),
    );
    expect(ids(await new Table(page.locator('#t'), { settleTime: 300 }).allRows())).toEqual(range(60));
  });
}

test('reads a virtual list that hides its overflow', async ({ page, show }) => {
  await show(virtual(40, 'at + 1', 0).replace('overflow:auto', 'overflow:hidden'));
  expect(ids(await new Table(page.locator('#t'), { settleTime: 300 }).allRows())).toEqual(range(40));
});
