import { expect, finds, test } from './subject';

test('getByRole knows implicit and explicit roles, and leaves out what is hidden', async ({ page, show }) => {
  await show(`<button id=a>A</button><div id=b role=button>B</div><input id=c type=submit>
    <button id=d hidden>D</button><div aria-hidden=true><button id=e>E</button></div>
    <a id=f href=#>F</a><a id=g>G</a><input id=h><textarea id=i></textarea><input id=j type=search>
    <select id=k><option>K</select><nav id=l>L</nav><table><tr><th id=m scope=col>M<tr><td id=n>N</table>`);
  await finds(
    [page.getByRole('button'), 'a b c'],
    [page.getByRole('button', { includeHidden: true }), 'a b c d e'],
    [page.getByRole('link'), 'f'],
    [page.getByRole('textbox'), 'h i'],
    [page.getByRole('searchbox'), 'j'],
    [page.getByRole('combobox'), 'k'],
    [page.getByRole('navigation'), 'l'],
    [page.getByRole('columnheader'), 'm'],
    [page.getByRole('cell'), 'n'],
  );
});

test('getByRole matches the accessible name', async ({ page, show }) => {
  await show(`<button id=a>Save</button><button id=b> save \n draft</button><button id=c aria-label=Close>Save</button>
    <button id=d aria-labelledby=label></button><p id=label>Print</p><button id=e><img alt=Share></button>`);
  await finds(
    [page.getByRole('button', { name: 'SAVE' }), 'a b'],
    [page.getByRole('button', { name: 'Save', exact: true }), 'a'],
    [page.getByRole('button', { name: 'save draft', exact: true }), 'b'],
    [page.getByRole('button', { name: /^save/ }), 'b'],
    [page.getByRole('button', { name: /close|print|share/i }), 'c d e'],
  );
});

test('getByRole matches the accessible description', async ({ page, show }) => {
  await show(`<button id=a aria-describedby=hint>Go</button><p id=hint>Opens a tab</p><button id=b>Go</button>`);
  await finds(
    [page.getByRole('button', { description: 'opens' }), 'a'],
    [page.getByRole('button', { description: 'opens', exact: true }), ''],
    [page.getByRole('button', { name: 'Go', description: /tab$/ }), 'a'],
  );
});

test('getByRole matches states', async ({ page, show }) => {
  await show(`<input id=a type=checkbox checked><input id=b type=checkbox><i id=c role=checkbox aria-checked=true>C</i>
    <button id=d disabled>D</button><button id=e aria-expanded=true>E</button><button id=f aria-pressed=true>F</button>
    <button id=g aria-expanded=false aria-disabled=true>G</button><h1 id=h>H</h1><h2 id=i>I</h2>
    <p id=j role=heading aria-level=2>J</p><p id=k role=tab aria-selected=true>K</p><p id=l role=tab>L</p>`);
  await finds(
    [page.getByRole('checkbox', { checked: true }), 'a c'],
    [page.getByRole('checkbox', { checked: false }), 'b'],
    [page.getByRole('button', { disabled: true }), 'd g'],
    [page.getByRole('button', { disabled: false }), 'e f'],
    [page.getByRole('button', { expanded: true }), 'e'],
    [page.getByRole('button', { expanded: false }), 'g'],
    [page.getByRole('button', { pressed: true }), 'f'],
    [page.getByRole('heading', { level: 2 }), 'i j'],
    [page.getByRole('tab', { selected: true }), 'k'],
    [page.getByRole('tab', { selected: false }), 'l'],
  );
});

test('getByText takes the smallest element and folds white space', async ({ page, show }) => {
  await show(`<div id=a>Hello <b id=b>world</b></div><p id=c>  Hello\n&nbsp;there </p><p id=d>Hello</p>
    <input id=e type=button value="Send it"><script>// Hello</script>`);
  await finds(
    [page.getByText('WORLD'), 'b'],
    [page.getByText('Hello world'), 'a'],
    [page.getByText('hello'), 'a c d'],
    [page.getByText('Hello', { exact: true }), 'd'],
    [page.getByText('Hello there', { exact: true }), 'c'],
    [page.getByText(/^hello$/i), 'd'],
    [page.getByText('send'), 'e'],
  );
});

test('getByLabel follows each way of labelling', async ({ page, show }) => {
  await show(`<label for=a>Name</label><input id=a><label>Last name <input id=b></label>
    <input id=c aria-label=Nickname><p id=label>Town</p><textarea id=d aria-labelledby=label></textarea>`);
  await finds(
    [page.getByLabel('name'), 'a b c'],
    [page.getByLabel('Name', { exact: true }), 'a'],
    [page.getByLabel(/^Tow/), 'd'],
  );
});

test('getByPlaceholder, getByAltText, getByTitle and getByTestId match attributes', async ({ page, show }) => {
  await show(`<input id=a placeholder=Find><input id=b placeholder="Find more"><img id=c alt=Tea><img id=d alt=Teapot>
    <p id=e title=Help data-testid=row></p><p id=f title=Helpful data-testid=row-2></p>`);
  await finds(
    [page.getByPlaceholder('find'), 'a b'],
    [page.getByPlaceholder('Find', { exact: true }), 'a'],
    [page.getByPlaceholder(/more$/), 'b'],
    [page.getByAltText('tea'), 'c d'],
    [page.getByAltText('Tea', { exact: true }), 'c'],
    [page.getByAltText(/pot/), 'd'],
    [page.getByTitle('help'), 'e f'],
    [page.getByTitle('Help', { exact: true }), 'e'],
    [page.getByTitle(/ful/), 'f'],
    [page.getByTestId('row'), 'e'],
    [page.getByTestId(/^row/), 'e f'],
  );
});

test.describe('with testIdAttribute', () => {
  test.use({ testIdAttribute: 'data-qa' });
  test('getByTestId reads that attribute', async ({ page, show }) => {
    await show('<p id=a data-testid=total></p><p id=b data-qa=total></p>');
    expect(await page.getByTestId('total').getAttribute('id')).toBe('b');
  });
});

test('text stays text, whatever it holds', async ({ page, show }) => {
  const texts = [`"it's"`, 'a >> b', '[x="1"]i', 'back\\slash\\', '/^.*$/', '`${x}`', '</script>', 'żółć 茶 🍵', '")'];
  await show('<main></main>');
  await page.locator('main').evaluate((main, texts) => {
    for (const [index, text] of texts.entries()) {
      const button = Object.assign(document.createElement('button'), { id: `b${index}`, textContent: text });
      for (const name of ['aria-label', 'title', 'data-testid', 'placeholder', 'alt']) button.setAttribute(name, text);
      main.append(button);
    }
  }, texts);
  for (const [index, text] of texts.entries()) {
    const everyWay = page
      .getByRole('button', { name: text })
      .and(page.getByText(text, { exact: true }))
      .and(page.getByLabel(text))
      .and(page.getByTitle(text))
      .and(page.getByTestId(text))
      .and(page.getByPlaceholder(text))
      .and(page.getByAltText(text));
    await finds([everyWay, `b${index}`], [page.locator('button', { hasText: text }), `b${index}`]);
  }
  await finds([page.getByText(/a >> b/), 'b1'], [page.getByRole('button', { name: /^"it's"$/ }), 'b0']);
});

test('getByText joins text across elements, and reads no comment, script or style', async ({ page, show }) => {
  await show(`<title>Total</title><div id=a><b id=b>To</b><!-- x --><style>/* due */</style><i>tal</i> due</div>
    <form id=c>Ready <textarea name=textContent></textarea><input name=closest><input id=d type=SUBMIT value=steady> go</form>
    <p id=e>To&shy;tal&nbsp; <span id=f>paid</span></p><p id=g><span id=h> Paid </span></p><noscript>paid</noscript>
    <p id=i>a<input type=reset value=Undo>b</p><svg><text id=j>Chart</text></svg>`);
  await finds(
    [page.getByText('total'), 'a e'],
    [page.getByText('Total due', { exact: true }), 'a'],
    [page.getByText('Total', { exact: true }), ''],
    [page.getByText('total paid'), 'e'],
    [page.getByText('paid'), 'f h'],
    [page.getByText('Paid', { exact: true }), 'h'],
    [page.getByText('ready steady go'), 'c'],
    [page.locator('form').getByText('steady'), 'd'],
    [page.locator('#d').getByText('steady'), 'd'],
    [page.locator('#e').getByText('total'), 'e'],
    [page.locator('head').getByText('total'), ''],
    [page.getByText('chart'), 'j'],
  );
});
