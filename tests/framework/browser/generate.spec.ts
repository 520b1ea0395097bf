// What `generate` writes for a page. The command itself is tested in runner/generate.spec.ts.
import { buildSync } from 'esbuild';
import { createRequire } from 'node:module';
import { expect, test as base } from '../support/browser-test';
import { internal } from '../support/internals';
import { Project } from '../support/project';

const { PageObjects } = internal('upkeep/pages/page-objects.js');
const { generate } = internal('upkeep/generate/generate.js');

const FILE = 'pages/the-page.ts';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the class is written while the test runs
type Generated = { code: string; it: any; added: string[]; notes: string[]; gone: { name: string }[] };

const test = base.extend<{ project: Project; run: (html: string, options?: object) => Promise<Generated> }>({
  project: async ({}, use) => {
    const project = new Project();
    await use(project);
    project.remove();
  },
  run: ({ page, site, project }, use) => {
    let runs = 0;
    return use(async (html, options) => {
      await page.goto(site.html('/the', html));
      const classes = new PageObjects(project.dir);
      const outcome = await generate(classes, page, { file: `${classes.folder}/${FILE}`, wait: 0, ...options });
      classes.write();
      const outfile = project.path(`pages/built-${++runs}.cjs`);
      buildSync({ entryPoints: [project.path(FILE)], outfile, bundle: true, packages: 'external', format: 'cjs' });
      const { ThePage } = createRequire(__filename)(outfile);
      return { ...outcome, code: project.read(FILE), it: new ThePage(page) };
    });
  },
});

const signUp = `<title>Sign up</title><h1>Sign up</h1>
  <a href="/basket">Basket (3)</a> <button id="ember123"><i class="fa fa-trash"></i></button>
  <form onsubmit="sent.textContent = new URLSearchParams(new FormData(this)); return false">
    <input type="hidden" name="csrf" value="x"><input name="trap" style="position:absolute;left:-9999px">
    <p><label>E-mail <input name="email" required></label></p>
    <p><label>Constructor <input name="c"></label></p>
    <fieldset><legend>Billing</legend><label>Street <input name="b"></label></fieldset>
    <fieldset><legend>Shipping</legend><label>Street <input name="s"></label></fieldset>
    <fieldset><legend>Size</legend>
      <label><input type="radio" name="size" value="s">Small</label><label><input type="radio" name="size" value="l">Large</label>
    </fieldset>
    <p><label>Country <select name="country"><option>Peru<option>Chad</select></label></p>
    <p><input type="checkbox" id="terms" name="terms" hidden><label for="terms">Terms</label></p>
    <button type="button">Cancel</button><button>Verify</button>
  </form>
  <output id="sent"></output><button hidden>Never</button>
  <dialog><button id="close">Cancel</button></dialog>`;

for (const yaml of [false, true])
  test(`a form gets its fields and a method that sends it${yaml ? ', with a locator file' : ''}`, async ({ run }) => {
    const { it, added, code, notes } = await run(signUp, { yaml });
    expect(added).toEqual([
      ...['heading', 'basketLink', 'trashButton', 'emailField', 'constructorField', 'billingStreetField'],
      ...['shippingStreetField', 'smallRadio', 'largeRadio', 'countrySelect', 'termsCheckbox', 'cancelButton'],
      ...['verifyButton', 'sent', 'dialogCancelButton', 'submitVerify()'],
    ]);
    for (const name of added.slice(0, -1)) await expect(it[name], name).toHaveCount(1);
    expect(notes).toEqual(['Left out: 2 hidden controls.']);
    expect(code).not.toMatch(yaml ? /getBy/ : /ember|\(3\)|nth/);

    await it.open();
    await it.submitVerify({ email: 'a@b', shippingStreet: 'Elm', size: 'large', country: 'Chad', terms: true });
    await expect(it.sent).toHaveText('csrf=x&trap=&email=a%40b&c=&b=&s=Elm&size=l&country=Chad&terms=on');
    await it.page.evaluate(() => document.querySelector('dialog')!.show());
    await expect(it.cancelButton).toHaveCount(1);
    expect(await run(signUp, { yaml })).toMatchObject({ code, added: [], gone: [] });
  });

const shop = (names: string[], extra = '') => `<h1>${names.length} results</h1>
  <nav><ul><li><a href="/">Home</a><li><a href="/help">Help</a></ul></nav>
  <div class="grid">${names
    .map(
      (name, at) => `<div class="product-card" id="p${at}"><h2><a href="/p/${at}">${name}</a></h2>
        <span class="price">$${at + 5}</span><button aria-label="Add ${name}">+</button>${extra}</div>`,
    )
    .join('')}</div>
  <table aria-label="Orders"><thead><tr><th><a href="?sort">Name</a><th>Action<tbody>
    ${names.map((name) => `<tr><td><a href="/o/${name}">${name}</a><td><button>Cancel</button>`).join('')}
  </table>
  <ul class="pagination"><li class="active"><a href="?p=1">1</a><li><a href="?p=2">2</a>
    <li><a href="#" onclick="document.querySelector('tbody').innerHTML = '<tr><td>Last<td>'; this.remove()">›</a><li><a href="?p=9">»</a></ul>`;

for (const yaml of [false, true])
  test(`tables and cards are found by data that the code does not hold${yaml ? ', with a locator file' : ''}`, async ({
    run,
    project,
  }) => {
    const { added, code } = await run(shop(['Assam', 'Sencha', 'Oolong']), { yaml });
    expect(added).toEqual([
      'heading',
      'homeLink',
      'helpLink',
      'ordersTable',
      'cancelButton()',
      'products',
      'product()',
    ]);
    expect(code + (yaml ? project.read('pages/the-page.yaml') : '')).not.toMatch(/Assam|Sencha|Oolong|\$5|3 res|p0/);

    const { it, ...again } = await run(shop(['Chai Latte', 'Chai']), { yaml });
    expect(again).toMatchObject({ code, added: [], gone: [] });
    await it.verify();
    await expect(it.products).toHaveCount(2);
    await expect(it.product('Chai').price).toHaveText('$6');
    await expect(it.product('Chai').addButton).toHaveAccessibleName('Add Chai');
    await expect(it.cancelButton({ Name: 'Chai' })).toHaveCount(1);
    expect((await it.ordersTable.allRows()).map((row: { Name: string }) => row.Name)).toEqual([
      'Chai Latte',
      'Chai',
      'Last',
    ]);

    const grown = await run(shop(['Assam', 'Sencha'], '<button>Compare</button>'), { yaml });
    expect(grown.added).toEqual(['ProductCard.compareButton']);
  });

for (const yaml of [false, true])
  test(`a page's text stays text${yaml ? ' in a locator file' : ''}`, async ({ run }) => {
    const texts = [
      `it's "so"`,
      'back\\slash\\',
      '${process.exit()}`',
      '*/ // </script>',
      'a >> b',
      '{name} #x: y',
      '登录',
      'x\u202Ey',
      '__proto__',
    ];
    const escaped = texts.map((text) => text.replaceAll('<', '&lt;'));
    const { it, added } = await run(`<title>'\\</title>${escaped.map((text) => `<button>${text}</button>`).join('')}`, {
      yaml,
    });
    expect(added).toHaveLength(texts.length);
    for (const [index, name] of added.entries()) await expect(it[name]).toHaveText(texts[index]!);
    await it.verify();
  });

test('controls in shadow roots and in frames of any origin get fields', async ({ run, site }) => {
  site.html(
    '/card',
    '<form onsubmit="document.body.append(card.value); return false"><label>Card <input id="card"></label><button>Pay</button></form>',
  );
  const html = `<h1>Checkout</h1><x-box><template shadowrootmode="open"><button>Pay</button></template></x-box>
    <iframe title="Payment" src="${site.otherOrigin}/card"></iframe>`;
  const { it, added, code } = await run(html);
  expect(added).toEqual(['heading', 'payButton', 'cardField', 'payButton2', 'paymentFrame', 'pay()']);
  await expect(it.payButton).toHaveCount(1);
  await it.pay('4242');
  await expect(it.paymentFrame.locator('body')).toContainText('4242');
  expect(await run(html)).toMatchObject({ code, added: [], gone: [] });
});

test("the project's base class and components are used, and what they cover gets no field", async ({
  run,
  project,
}) => {
  const top = `import { Component, PageObject } from 'drivewright';\n`;
  project.write({
    'pages/parts.ts': `${top}const OUT = 'Sign out';
      export class Header extends Component { async leave() { await this.root.getByRole('button', { name: OUT }).click(); } }
      export class Cookies extends Component { accept = this.root.getByText('Accept'); }
      export class Chat extends Component { text = this.root.getByLabel('Message'); send = this.root.getByTestId('send'); }
      export class Absent extends Component { link = this.root.getByRole('link'); more = this.root.getByText('More'); }`,
    'pages/bases.ts': `${top}import { Cookies, Header } from './parts';
      export abstract class AdminPage extends PageObject { menu = this.page.locator('#admin'); }
      export abstract class SitePage extends PageObject { header = new Header(this.page.getByRole('banner')); saveButton = 1; }
      export class OtherPage extends SitePage { path = '/other'; cookies = new Cookies(this.page.locator('#cookies')); }`,
  });
  const { code, added, notes } = await run(`<header><button>Sign out</button><a href="/faq">FAQ</a></header>
    <main><h1>Profile</h1><button>Save</button></main><div id="cookies"><button>Accept</button></div>
    <aside aria-label="Chat"><div><input aria-label="Message"><button data-testid="send">Go</button></div></aside>`);
  expect(added).toEqual(['heading', 'cookies', 'chat', 'profileSaveButton']);
  expect(code).toContain('class ThePage extends SitePage');
  expect(code).toContain(`cookies = new Cookies(this.page.locator('#cookies'));`);
  expect(code).toContain(`chat = new Chat(this.page.getByRole('complementary', { name: 'Chat' }));`);
  expect(notes).toEqual(['What is inside header is left to Header, which has no field for faqLink.']);
});

test('a second run adds what is new and reports what is gone, and a run on another page is refused', async ({
  run,
  project,
}) => {
  const lines = [
    `import { PageObject } from "drivewright";`,
    `export class ThePage extends PageObject {`,
    `    identity = { title: "Mine" };`,
    `    go = this.page.locator("form > button"); // mine`,
    `    old = this.page.getByText("Old"); error = this.page.getByRole("alert");`,
    `    async find(words: string) { await this.page.fill("#q", words); }`,
    `}`,
  ];
  project.write({ [FILE]: lines.join('\r\n') });
  await expect(run('<title>Other</title><button>New</button>')).rejects.toThrow('identity of ThePage does not match');
  const { code, gone, notes } = await run(
    '<title>Mine</title><form><input id="q"><input aria-label="Year"><button>Go</button></form><p role="alert" hidden>',
  );
  lines.splice(5, 0, `    readonly yearField = this.page.getByRole("textbox", { name: "Year" });`);
  expect(code).toBe(lines.join('\r\n'));
  expect(gone).toEqual([{ name: 'old', line: 5, locator: "getByText('Old')" }]);
  expect(notes).toEqual(['No method fills yearField, which a form has gained.']);
});

test('cards in several rows are one list, twins go by their headings, and a wizard has no pager', async ({ run }) => {
  const row = (...names: string[]) =>
    `<div class="row">${names.map((name) => `<div class="col"><div class="tea"><h5>${name}</h5><button>Buy</button></div></div>`).join('')}</div>`;
  const { it, added, code } =
    await run(`<h1>Review</h1><div>${row('Assam', 'Sencha')}${row('Chai', 'Mate')}${row('Rooibos')}</div>
    <section><h2>Profile</h2><label>Class <input></label><button>Save</button></section>
    <section><h2>Login</h2><label>Country</label><select id="land" hidden><option>Peru<option>Chad</select>
      <div class="chosen-container"><a href="#">Peru</a></div><button>Save</button></section>
    <div><button>Last 7 days</button><button>Last 30 days</button></div>
    <div><table><tr><th>Item<th>Price<tr><td>Tea<td>5</table><p><button>Back</button><button>Next</button></div>`);
  expect(added).toEqual([
    ...['heading', 'classField', 'profileSaveButton', 'countrySelect', 'loginSaveButton', 'last7DaysButton'],
    ...['last30DaysButton', 'backButton', 'nextButton', 'loginTable', 'teas', 'tea()', 'save()', 'saveLogin()'],
  ]);
  expect(code).not.toMatch(/nth|Peru|next:/);
  await expect(it.teas).toHaveCount(5);
  await it.tea('Rooibos').buyButton.click();
  await it.save('First');
  await it.saveLogin('Chad');
  await expect(it.countrySelect).toHaveValue('Chad');
});

test('the rows of a form are no list although their labels have two parts, and a link may send it', async ({ run }) => {
  const row = (name: string) =>
    `<li><label for="${name}">${name}<span>*</span></label><div><input id="${name}" required></div>`;
  const { added } = await run(`<h1>New user</h1>
    <form><ul id="fields">${['Username', 'Email', 'Town'].map(row).join('')}</ul><a class="btn" href="#">Create</a></form>
    <button data-testid="version">6.8.0</button>`);
  expect(added).toEqual([
    ...['heading', 'usernameField', 'emailField', 'townField', 'createLink', 'versionButton', 'create()'],
  ]);
});

for (const yaml of [false, true])
  test(`a row's icon is known by its title${yaml ? ', in a locator file too' : ''}`, async ({ run }) => {
    const row = (name: string) => `<tr><td>${name}<td><a href="#" title="Edit record"><i class="fa fa-pencil"></i></a>`;
    const { it, added } = await run(
      `<style>.fa::before { content: '\\f040' }</style><table><tr><th>Name<th></tr>${row('Ann')}${row('Bob')}</table>`,
      { yaml },
    );
    expect(added).toEqual(['table', 'editRecordLink()']);
    await expect(it.editRecordLink({ Name: 'Bob' })).toHaveCount(1);
  });

test('a huge page gets the first 200 controls, and says how many are left', async ({ run }) => {
  const html = Array.from(
    { length: 260 },
    (_, at) => `<input name="f${at.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[+digit]!)}">`,
  ).join('');
  const { added, notes } = await run(html);
  expect(added).toHaveLength(200);
  expect(notes.join()).toContain('60 elements beyond the limit');
  expect((await run(html)).added).toEqual([]);
});
