// What `drivewright record` writes for real input. The command as a whole is tested in runner/record.spec.ts.
import type { Locator, Page } from 'drivewright';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test as base } from '../support/browser-test';
import { internal } from '../support/internals';

interface Recording {
  code(): Promise<string>;
  press(button: string, page?: Page): Promise<void>;
  plan(): any; // eslint-disable-line @typescript-eslint/no-explicit-any
  stop(): Promise<void>;
}

const test = base.extend<{ record: (files?: Record<string, string>) => Promise<Recording> }>({
  record: async ({ page }, use, info) => {
    let recording: Recording | undefined;
    await use(async (files = {}) => {
      for (const [name, text] of Object.entries(files)) {
        mkdirSync(dirname(info.outputPath(name)), { recursive: true });
        writeFileSync(info.outputPath(name), text);
      }
      const project = new (internal('upkeep/pages/page-objects.js').PageObjects)(info.outputPath());
      const catalogue = new (internal('upkeep/record/catalogue.js').Catalogue)(project, page);
      return (recording = await internal('upkeep/record/recording.js').Recording.start(page, catalogue))!;
    });
    await recording?.stop();
  },
});

const lines = (text: string) => text.trim().replace(/^ +/gm, '');
const expectCode = (recording: Recording, code: string) =>
  expect.poll(async () => lines(await recording.code())).toBe(lines(code));

async function check(recording: Recording, button: string, target: Locator) {
  await recording.press(button);
  await target.click({ force: true });
}

test('a form is recorded as what it holds, and its password is kept out', async ({ page, site, record }, info) => {
  const form = `<title>Join</title><h1>Join</h1><form action="/welcome" method="post">
    <label>Name <input value="x"></label>
    <label>Password <input type="password" id="p"></label><button type="button" onclick="p.type = 'text'">Show</button>
    <label>Tea <select><option>Assam<option>Sencha</select></label>
    <label><input type="checkbox" hidden> News</label>
    <label><input type="checkbox" checked> Terms</label>
    <label>Photo <input type="file"></label>
    <label>Code <input onkeyup="echo.textContent = this.value"></label><i id="echo"></i>
    <div contenteditable aria-label="Notes" role="textbox" style="border: solid"></div>
    <p id="host"></p><button>Send</button></form>
    <script>host.attachShadow({ mode: 'open' }).innerHTML = '<input aria-label="City">'</script>`;
  site.html('/welcome', '<h1>Welcome</h1><p role="status">Your password is s3cr$t "x"</p>');
  writeFileSync(info.outputPath('me.txt'), 'a photo');
  const consoleTexts: string[] = [];
  page.on('console', (message) => consoleTexts.push(message.text()));
  const recording = await record();
  await page.goto(site.html('/join', form));

  await page.getByLabel('Name').click();
  await page.keyboard.press('Backspace');
  await page.keyboard.type("O'Neil");
  await page.keyboard.press('Tab');
  await page.getByText('Show').click();
  await page.getByLabel('Password').click();
  await page.keyboard.type('s3cr$t "x"');
  await page.getByLabel('Tea').press('ArrowDown');
  await page.getByText('News').click();
  await page.getByLabel('Terms').press('Space');
  await page.getByLabel('Photo').setInputFiles(info.outputPath('me.txt'));
  await page.getByLabel('Code').pressSequentially('42');
  await page.getByLabel('Notes').pressSequentially('hi');
  await page.getByLabel('City').pressSequentially('Rome');
  await check(recording, 'Value', page.getByLabel('Password'));
  await page.getByLabel('Name').press('Enter');
  await check(recording, 'Text', page.getByRole('status'));

  await expectCode(
    recording,
    `await joinPage.open();
    await joinPage.nameField.fill('O\\'Neil');
    await joinPage.nameField.press('Tab');
    await joinPage.showButton.click();
    await joinPage.passwordField.fill(secret(process.env.PASSWORD));
    await joinPage.teaSelect.selectOption('Sencha');
    await joinPage.news.check();
    await joinPage.termsCheckbox.uncheck();
    await joinPage.photoUpload.setInputFiles(join(files, 'me.txt'));
    await joinPage.codeField.pressSequentially('42');
    await joinPage.notesField.fill('hi');
    await joinPage.cityField.fill('Rome');
    await expect(joinPage.passwordField).toHaveValue(secret(process.env.PASSWORD));
    await joinPage.nameField.press('Enter');
    await welcomePage.verify();
    await expect(welcomePage.status).toHaveText(\`Your password is \${secret(process.env.PASSWORD)}\`);`,
  );
  const { passwords, uploads } = recording.plan();
  expect([...passwords]).toEqual([['PASSWORD', 's3cr$t "x"']]);
  expect([...uploads]).toEqual([['me.txt', btoa('a photo')]]);
  expect(consoleTexts.filter((text) => text.includes('s3cr') && !text.includes('Your password'))).toEqual([]);
});

test('the pointer is recorded even where it destroys its element', async ({ page, site, record }) => {
  const html = `<h1>Board</h1><style>ul { display: none } li:hover > ul { display: block } ol { width: 200px }</style>
    <button onpointerdown="this.remove()">Vanish</button>
    <button>Twice</button> <button oncontextmenu="return false">More</button>
    <ol><li><a href="#">Teas</a><ul><li><button>Green</button></ul></ol>
    <button onmouseenter="tools.hidden = false">Tools</button><span id="tools" hidden><button>Export</button></span>
    <p data-testid="knob" style="user-select: none; width: 40px">Knob</p>
    <input id="file" type="file" hidden><button onclick="file.click()">Attach</button>
    <button>Mistake</button> <button>Aside</button>`;
  const recording = await record();
  await page.goto(site.html('/board', html));
  const middleOf = async (text: string) => {
    const { x, y, width, height } = (await page.getByText(text).boundingBox())!;
    return [x + width / 2, y + height / 2] as const;
  };

  await page.mouse.click(...(await middleOf('Vanish')));
  await page.getByText('Twice').dblclick();
  await page.getByText('More').click({ button: 'right', modifiers: ['Shift'] });
  await page.getByText('Teas').hover();
  await page.getByText('Green').click();
  await page.getByText('Tools').hover();
  await page.getByText('Export').click();
  const [x, y] = await middleOf('Knob');
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 90, y, { steps: 2 });
  await page.mouse.up();
  const choosing = page.waitForEvent('filechooser');
  await page.getByText('Attach').click();
  await (await choosing).setFiles(__filename);
  await page.getByText('Mistake').click();
  await recording.press('Undo');
  await recording.press('Pause');
  await page.getByText('Aside').click();
  await recording.press('Resume');

  await expectCode(
    recording,
    `await boardPage.open();
    await boardPage.vanishButton.click();
    await boardPage.twiceButton.dblclick();
    await boardPage.moreButton.click({ button: 'right', modifiers: ['Shift'] });
    await boardPage.teasLink.hover();
    await boardPage.greenButton.click();
    await boardPage.toolsButton.hover();
    await boardPage.exportButton.click();
    // Not recorded: a drag with the pointer.
    const chooser = page.waitForEvent('filechooser');
    await boardPage.attachButton.click();
    await (await chooser).setFiles(join(files, 'recorder.spec.ts'));`,
  );
});

test('dialogs, downloads, requests, popups, frames and the address bar', async ({ page, site, record }) => {
  site.route('/teas.csv', (_request, response) =>
    response.writeHead(200, { 'content-disposition': 'attachment' }).end('a'),
  );
  site.route('/api/teas/1207', (_request, response) => response.end('Saved'));
  site.html('/help', '<h1>Help</h1><button onclick="window.close()">Done</button>');
  site.html('/card', `<button onclick="parent.postMessage('paid', '*')">Pay</button>`);
  const html = `<h1>Desk</h1><output id="out"></output>
    <button onclick="confirm('Sure?') || prompt('Why not?')">Delete</button> <a href="/teas.csv">Export</a>
    <button onclick="fetch('/api/teas/1207', { method: 'PUT' }).then(() => (out.value = 'Saved'))">Save</button>
    <button onclick="window.open('/help')">Help</button> <button onclick="setTimeout(() => location.reload(), 50)">Again</button>
    <iframe title="Card" src="${site.otherOrigin}/card"></iframe>
    <script>onmessage = () => document.querySelector('iframe').remove()</script>`;
  const recording = await record();
  await page.goto(site.html('/desk', html));

  page.on('dialog', (dialog) => (dialog.type() === 'confirm' ? dialog.dismiss() : dialog.accept('Later')));
  const prompted = page.waitForEvent('dialog', (dialog) => dialog.type() === 'prompt');
  await Promise.all([prompted, page.getByText('Delete').click()]);
  await Promise.all([page.waitForEvent('download'), page.getByText('Export').click()]);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('status')).toHaveText('Saved');
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.getByText('Help').click()]);
  await Promise.all([popup.waitForEvent('close'), popup.getByText('Done').click()]);
  const pay = page.frameLocator('iframe').getByText('Pay');
  await pay.hover();
  await recording.code();
  await pay.click();
  await expect(page.locator('iframe')).toHaveCount(0);
  await Promise.all([page.waitForEvent('load'), page.getByText('Again').click()]);
  await page.goto(site.html('/other', '<h1>Other</h1>'));
  await page.goBack();
  await page.reload();

  await expectCode(
    recording,
    `await deskPage.open();
    const answered = page.waitForEvent('dialog').then((dialog) => Promise.all([page.waitForEvent('dialog').then((next1) => next1.accept('Later')), dialog.dismiss()]));
    await deskPage.deleteButton.click();
    await answered;
    const download = page.waitForEvent('download');
    await deskPage.exportLink.click();
    expect((await download).suggestedFilename()).toBe('teas.csv');
    const responded = page.waitForResponse(
      (response) => response.request().method() === 'PUT' && /\\/api\\/teas\\/[^/]+(\\?|$)/.test(response.url()),
    );
    await deskPage.saveButton.click();
    await responded;
    const opened = page.waitForEvent('popup');
    await deskPage.helpButton.click();
    const popup = await opened;
    const popupHelpPage = new HelpPage(popup);
    await popupHelpPage.verify();
    const closed = popup.waitForEvent('close');
    await popupHelpPage.doneButton.click();
    await closed;
    await deskPage.payButton.click();
    const loaded = page.waitForEvent('load');
    await deskPage.againButton.click();
    await loaded;
    await page.goto('${site.origin}/other');
    await page.goBack();
    await deskPage.verify();
    await page.reload();
    await deskPage.verify();`,
  );
});

test("steps go through the project's fields, methods, components and tables", async ({ page, site, record }) => {
  const html = `<title>Shop</title><h1>Shop</h1>
    <header><a href="#cart">Cart</a> <button>Sign out</button></header><nav><a href="#teas">Teas</a></nav>
    <main><ul><li><h3>Assam</h3><button>Add</button><li><h3>Sencha</h3><button>Add</button></ul>
    <p><span class="tag">Green</span> <span class="tag">Black</span></p>
    <table><tr><th>ID<th>Name<th>Placed<th>Total<th></tr>
      <tr><td>7<td>Ada<td>2031-01-02 10:00<td>12<td><button>Edit</button>
      <tr><td>8<td>Bob<td>2031-01-02 11:00<td>12<td><button>Edit</button></table>
    <button id="order" onclick="document.title = 'ordered'">Order</button></main>`;
  const recording = await record({
    'pages/shop.ts': `import { Component, PageObject } from 'drivewright';
      export class Header extends Component { readonly cart = this.root.getByRole('link'); }
      export class Card extends Component { readonly add = this.root.getByRole('button'); }
      export class ShopPage extends PageObject {
        readonly path = '${site.origin}/shop';
        readonly identity = { title: /^Shop/ };
        readonly header = new Header(this.page.getByRole('banner'));
        readonly tags = this.page.locator('.tag');
        readonly order = this.page.locator('#order');
        private readonly hidden = this.page.getByText('Teas');
        card(name: string) { return new Card(this.page.getByRole('listitem').filter({ hasText: name })); }
      }`,
  });
  await page.goto(site.html('/shop', html));

  for (const text of ['Cart', 'Sign out', 'Teas', 'Black']) await page.getByText(text).click();
  await page.getByText('Add').last().click();
  await page.getByText('Edit').last().click();
  await check(recording, 'Row', page.getByText('Ada'));
  await check(recording, 'Text', page.getByText('12').last());
  await check(recording, 'Visible', page.getByText('Order'));

  await expectCode(
    recording,
    `await shopPage.open();
    await shopPage.header.cart.click();
    await shopPage.header.signOutButton.click();
    await layout.teasLink.click();
    await shopPage.tags.filter({ hasText: 'Black' }).click();
    await shopPage.card('Sencha').add.click();
    await shopPage.table.row({ Name: 'Bob' }).root.getByRole('button', { name: 'Edit' }).click();
    await expect(shopPage.table).toContainRow({ Name: 'Ada', Total: '12' });
    await expect(shopPage.table.row({ Name: 'Bob' }).cell('Total')).toHaveText('12');
    await expect(shopPage.order).toBeVisible();`,
  );
  // The click that chose the element never reached the page.
  await expect(page).toHaveTitle('Shop');
  const added = recording.plan().changed.map((one: { name: string; fields: [] }) => [one.name, one.fields.length]);
  expect(Object.fromEntries(added)).toEqual({ ShopPage: 1, Header: 1, Layout: 1 });
});

for (const isKnown of [false, true])
  test(`an item of ${isKnown ? 'a known' : 'a new'} list is found by data that stays in the test`, async ({
    page,
    site,
    record,
  }) => {
    const item = (text: string) => `<li><input type="checkbox"><label>${text}</label><button>Remove</button>`;
    const html = `<section><header><h1>Todos</h1><button>Add</button></header>
      <ul id="todo-list">${['buy milk', 'walk dog', 'pay rent'].map(item).join('')}</ul></section>
      <script>location.hash = '/'</script>`;
    const known = `import { PageObject } from 'drivewright';
      export class TodosPage extends PageObject { path = '${site.origin}/todos'; todos = this.page.locator('li'); }`;
    const recording = await record(isKnown ? { 'pages/todos.ts': known } : {});
    await page.goto(site.html('/todos', html));
    await page.getByText('Add').click();
    await page.getByRole('checkbox').first().click();
    await page.getByText('walk dog').dblclick();
    await page.getByText('Remove').last().click();
    await expectCode(
      recording,
      `await todosPage.open();
      await todosPage.addButton.click();
      await todosPage.todos.filter({ hasText: 'buy milk' }).getByRole('checkbox').check();
      await todosPage.todos.filter({ hasText: 'walk dog' }).locator('label').dblclick();
      await todosPage.todos.filter({ hasText: 'pay rent' }).getByRole('button', { name: 'Remove' }).click();`,
    );
    const [{ fields }] = recording.plan().changed;
    expect(fields.map(({ name }: { name: string }) => name)).toEqual(
      isKnown ? ['addButton'] : ['heading', 'addButton', 'todos'],
    );
  });

test("a router's own navigations are no steps, and lead to another page object", async ({ page, site, record }) => {
  const html = `<h1>Inbox</h1><button onclick="setTimeout(go)">Open</button><script>
    location.replace('#top');
    function go() { history.pushState({}, '', '/letter'); document.body.innerHTML = '<h1>Letter</h1><button>Reply</button>'; }
    </script>`;
  const recording = await record();
  await page.goto(site.html('/inbox', html));
  await page.getByText('Open').click();
  await page.getByText('Reply').click();
  await expectCode(
    recording,
    `await inboxPage.open();
    await inboxPage.openButton.click();
    await letterPage.verify();
    await letterPage.replyButton.click();`,
  );
});
