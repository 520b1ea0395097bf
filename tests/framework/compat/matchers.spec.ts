// Each matcher is tried four ways: it passes and fails, plain and negated.
import type { Locator } from '@playwright/test';
import { expect, test } from './subject';

type Assertions = ReturnType<typeof expect<Locator>>;
type Options = { timeout?: number };
/** A selector for which the assertion holds, one for which it does not, and the assertion. */
type Row = [holds: string, breaks: string, assert: (it: Assertions['not'], options: Options) => Promise<void>];

const groups: Record<string, { html: string; rows: Row[] }> = {
  presence: {
    html: '<p>Shown</p><a hidden>Hidden</a><ul><li>1<li>2</ul><div> </div><input><textarea>Text</textarea>',
    rows: [
      ['a', 'table', (it, o) => it.toBeAttached(o)],
      ['table', 'a', (it, o) => it.toBeAttached({ attached: false, ...o })],
      ['p', 'a', (it, o) => it.toBeVisible(o)],
      ['p', 'table', (it, o) => it.toBeVisible(o)],
      ['a', 'p', (it, o) => it.toBeVisible({ visible: false, ...o })],
      ['a', 'p', (it, o) => it.toBeHidden(o)],
      ['table', 'p', (it, o) => it.toBeHidden(o)],
      ['li', 'p', (it, o) => it.toHaveCount(2, o)],
      ['table', 'li', (it, o) => it.toHaveCount(0, o)],
      ['div', 'p', (it, o) => it.toBeEmpty(o)],
      ['input', 'textarea', (it, o) => it.toBeEmpty(o)],
    ],
  },
  state: {
    html: `<input id=on type=checkbox checked><input id=off type=checkbox><input id=mixed type=checkbox>
      <input id=text><input id=locked readonly><button disabled>Go</button><i role=button aria-disabled=true>Go</i>
      <script>$('#mixed').indeterminate = true; $('#text').focus()</script>`,
    rows: [
      ['#on', '#off', (it, o) => it.toBeChecked(o)],
      ['#off', '#on', (it, o) => it.toBeChecked({ checked: false, ...o })],
      ['#mixed', '#on', (it, o) => it.toBeChecked({ indeterminate: true, ...o })],
      ['button', '#text', (it, o) => it.toBeDisabled(o)],
      ['#locked', 'i', (it, o) => it.toBeEnabled(o)],
      ['button', '#text', (it, o) => it.toBeEnabled({ enabled: false, ...o })],
      ['#text', '#locked', (it, o) => it.toBeEditable(o)],
      ['#locked', '#text', (it, o) => it.toBeEditable({ editable: false, ...o })],
      ['#text', '#locked', (it, o) => it.toBeFocused(o)],
    ],
  },
  viewport: {
    html: `<p>Top</p><div style="position:fixed;top:-50px;width:9px;height:100px"></div>
      <main style="height:20px;overflow:hidden"><h1 style="margin-top:50px">Clipped</h1></main><h2 style="margin-top:3000px">Far</h2>`,
    rows: [
      ['div', 'h2', (it, o) => it.toBeInViewport(o)],
      ['p', 'h1', (it, o) => it.toBeInViewport(o)],
      ['p', 'div', (it, o) => it.toBeInViewport({ ratio: 0.6, ...o })],
    ],
  },
  text: {
    html: `<h1> Green \n&nbsp;tea </h1><h2>Green tea<b hidden>pot</b></h2><h3>GREEN TEA</h3>
      <h4><template shadowrootmode=open>Green tea</template></h4>`,
    rows: [
      ['h1', 'h2', (it, o) => it.toHaveText('Green  tea', o)],
      ['h4', 'h3', (it, o) => it.toHaveText('Green tea', o)],
      ['h2', 'h1', (it, o) => it.toHaveText(/pot$/, o)],
      ['h3', 'h2', (it, o) => it.toHaveText('green tea', { ignoreCase: true, ...o })],
      ['h2', 'h3', (it, o) => it.toHaveText(/POT/, { ignoreCase: true, ...o })],
      ['h2', 'h3', (it, o) => it.toHaveText('Green tea', { useInnerText: true, ...o })],
      ['h1', 'h3', (it, o) => it.toContainText('n te', o)],
      ['h3', 'h1', (it, o) => it.toContainText(/TEA/, o)],
      ['h2', 'h3', (it, o) => it.toContainText('POT', { ignoreCase: true, ...o })],
    ],
  },
  list: {
    html: '<ul><li class="a x">One<li class=b>Two<li class=c>Three</ul><ol><li class=c>Three<li class=b>Two<li class=a>One</ol>',
    rows: [
      ['ul li', 'ol li', (it, o) => it.toHaveText(['One', /^Tw/, 'Three'], o)],
      ['ul li', 'li', (it, o) => it.toHaveText(['One', 'Two', 'Three'], o)],
      ['table', 'li', (it, o) => it.toHaveText([], o)],
      ['ul li', 'ol li', (it, o) => it.toContainText(['On', /ree/], o)],
      ['ul li', 'ol li', (it, o) => it.toHaveClass(['a x', /b/, 'c'], o)],
      ['ul li', 'ol li', (it, o) => it.toContainClass(['x', 'b', 'c'], o)],
    ],
  },
  attribute: {
    html: `<style>p::before { content: 'x'; color: rgb(0, 0, 255) }</style>
      <p id=one class="big red" title=Tea lang style="color:red">A</p><div id=two class="bigger red" title=Teapot>B</div>
      <script>$('p').order = { items: [1, 2] }; $('div').order = { items: [1] }</script>`,
    rows: [
      ['p', 'div', (it, o) => it.toHaveAttribute('title', 'Tea', o)],
      ['div', 'p', (it, o) => it.toHaveAttribute('title', /pot/, o)],
      ['p', 'div', (it, o) => it.toHaveAttribute('title', 'TEA', { ignoreCase: true, ...o })],
      ['p', 'div', (it, o) => it.toHaveAttribute('lang', o)],
      ['p', 'div', (it, o) => it.toHaveAttribute('lang', '', o)],
      ['p', 'div', (it, o) => it.toHaveClass('big red', o)],
      ['div', 'p', (it, o) => it.toHaveClass(/bigger/, o)],
      ['p', 'div', (it, o) => it.toContainClass('red big', o)],
      ['p', 'div', (it, o) => it.toHaveId('one', o)],
      ['div', 'p', (it, o) => it.toHaveId(/^t/, o)],
      ['p', 'div', (it, o) => it.toHaveCSS('color', 'rgb(255, 0, 0)', o)],
      ['p', 'div', (it, o) => it.toHaveCSS('color', /0, 255\)/, { pseudo: 'before', ...o })],
      ['p', 'div', (it, o) => it.toHaveJSProperty('order', { items: [1, 2] }, o)],
      ['p', 'div', (it, o) => it.toHaveJSProperty('order.items.length', 2, o)],
    ],
  },
  value: {
    html: `<input value="a b"><textarea>a  b</textarea>
      <select id=both multiple><option selected>x<option selected>y</select><select id=one multiple><option selected>x<option>y</select>`,
    rows: [
      ['input', 'textarea', (it, o) => it.toHaveValue('a b', o)],
      ['textarea', 'input', (it, o) => it.toHaveValue(/a {2}b/, o)],
      ['#both', '#one', (it, o) => it.toHaveValues(['x', /y/], o)],
    ],
  },
  accessibility: {
    html: `<input aria-label=Email aria-describedby=hint aria-invalid=true aria-errormessage=error>
      <button aria-errormessage=error title=Send>Email us</button><p id=hint>At work</p><p id=error>Too short</p>`,
    rows: [
      ['input', 'button', (it, o) => it.toHaveRole('textbox', o)],
      ['input', 'button', (it, o) => it.toHaveAccessibleName('Email', o)],
      ['button', 'input', (it, o) => it.toHaveAccessibleName(/US$/, { ignoreCase: true, ...o })],
      ['input', 'button', (it, o) => it.toHaveAccessibleDescription('At work', o)],
      ['button', 'input', (it, o) => it.toHaveAccessibleDescription('send', { ignoreCase: true, ...o })],
      ['input', 'button', (it, o) => it.toHaveAccessibleErrorMessage('Too short', o)],
      ['input', 'button', (it, o) => it.toHaveAccessibleErrorMessage(/^too/, { ignoreCase: true, ...o })],
    ],
  },
};

for (const [group, { html, rows }] of Object.entries(groups)) {
  test(`${group} matchers`, async ({ page, show }) => {
    await show(html);
    const failsWith = (assertion: Promise<void>, name: string) => expect(assertion, name).rejects.toThrow(name);
    for (const [holds, breaks, assert] of rows) {
      const name = /to[A-Z]\w+/.exec(String(assert))![0];
      await test.step(`${name} holds for ${holds}, not for ${breaks}`, async () => {
        await assert(expect(page.locator(holds)), {});
        await assert(expect(page.locator(breaks)).not, {});
        await Promise.all([
          failsWith(assert(expect(page.locator(breaks)), { timeout: 50 }), name),
          failsWith(assert(expect(page.locator(holds)).not, { timeout: 50 }), name),
        ]);
      });
    }
  });
}
