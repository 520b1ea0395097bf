import { briefly, expect, test, timesOut } from './subject';

const boxes = (
  top: number,
) => `<style>div { position: absolute; width: 100px; height: 100px; user-select: none }</style>
  <div id=from style="left:0;top:0">From</div><div id=to style="left:300px;top:${top}px">To</div>`;

const html5 = `<script>
  $('#from').draggable = true;
  $('#from').ondragstart = (e) => e.dataTransfer.setData('text/x-tea', 'oolong');
  watch('#from', 'dragstart dragend');
  watch('#to', 'drop', (e) => (e.preventDefault(), e.dataTransfer.getData('text/x-tea')));
</script>`;
const accepting = `<script>$('#to').ondragenter = $('#to').ondragover = (e) => e.preventDefault()</script>`;
const pointer = `<script>watch('html', 'pointerdown pointerup', (e) => [e.target.id, e.pageX, e.pageY].join(' '))</script>`;

test('an HTML5 drag carries its data to the drop', async ({ page, show, noted }) => {
  await show(boxes(200) + html5 + accepting);
  await page.locator('#from').dragTo(page.locator('#to'));
  await noted('dragstart', 'oolong', 'dragend');
  await page.locator('#from').dragTo(page.locator('#to'), { steps: 4 });
  await noted('dragstart', 'oolong', 'dragend');
});

test('a target that does not accept the drag gets no drop', async ({ page, show, noted }) => {
  await show(boxes(200) + html5);
  await page.locator('#from').dragTo(page.locator('#to'));
  await noted('dragstart', 'dragend');
});

test('a pointer drag goes from centre to centre, or between positions', async ({ page, show, noted }) => {
  await show(boxes(200) + pointer);
  const [from, to] = [page.locator('#from'), page.locator('#to')];
  await from.dragTo(to);
  await noted('from 50 50', 'to 350 250');
  await from.dragTo(to, { sourcePosition: { x: 5, y: 6 }, targetPosition: { x: 7, y: 8 }, force: true });
  await noted('from 5 6', 'to 307 208');
  await timesOut(page.locator('#missing').dragTo(to, briefly));
  await noted();
});

test('a drag scrolls to a target far below', async ({ page, show, noted }) => {
  await show(boxes(3000) + pointer);
  await page.locator('#from').dragTo(page.locator('#to'));
  await noted('from 50 50', 'to 350 3050');
});

test('a trial drag drops nothing', async ({ page, show }) => {
  await show(boxes(200) + html5 + accepting);
  await page.locator('#from').dragTo(page.locator('#to'), { trial: true });
  expect(await page.evaluate('notes')).not.toContain('oolong');
});

test('an HTML5 drag can be made by hand with the mouse', async ({ page, show, noted }) => {
  await show(boxes(200) + html5 + accepting);
  await page.locator('#from').hover();
  await page.mouse.down();
  await page.locator('#to').hover();
  await page.locator('#to').hover();
  await page.mouse.up();
  await noted('dragstart', 'oolong', 'dragend');
});

test('the mouse moves in steps with its button held', async ({ page, show, noted }) => {
  await show(`<script>watch('html', 'mousedown mouseup', (e) => e.type + e.clientX);
    var path = new Set(); onmousemove = (e) => e.buttons === 1 && e.clientX > 10 && path.add(e.clientX)</script>`);
  await page.mouse.move(10, 10);
  await page.mouse.down();
  await page.mouse.move(50, 10, { steps: 4 });
  await page.mouse.up();
  await noted('mousedown10', 'mouseup50');
  expect(await page.evaluate('[...path]')).toEqual([20, 30, 40, 50]);
});

test('the mouse clicks at a point', async ({ page, show, noted }) => {
  await show(`<script>oncontextmenu = (e) => e.preventDefault();
    watch('html', 'mouseup dblclick', (e) => [e.type, e.button, e.clientX, e.clientY].join(' '))</script>`);
  await page.mouse.click(20, 30);
  await page.mouse.click(60, 30, { button: 'right', delay: 10 });
  await page.mouse.down({ button: 'middle' });
  await page.mouse.up({ button: 'middle' });
  await noted('mouseup 0 20 30', 'mouseup 2 60 30', 'mouseup 1 60 30');
  await page.mouse.dblclick(90, 40);
  await noted('mouseup 0 90 40', 'mouseup 0 90 40', 'dblclick 0 90 40');
});
