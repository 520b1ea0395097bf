import { briefly, expect, test } from './subject';

test('ariaSnapshot describes an element, and templates match a part of it at any depth', async ({ page, show }) => {
  await show(`<main><h1>Order 1742</h1><ul aria-label=Teas><li><a href=/assam>Assam</a><li>Oolong</ul>
    <label><input type=checkbox checked> Gift</label></main><script>later(() => $('h1').append(' paid'))</script>`);
  expect(await page.getByRole('list').ariaSnapshot()).toBe(
    ['- list "Teas":', '  - listitem:', '    - link "Assam":', '      - /url: /assam', '  - listitem: Oolong'].join(
      '\n',
    ),
  );
  await expect(page.getByRole('main')).toMatchAriaSnapshot(`
    - heading /Order \\d+ paid/ [level=1]
    - list:
      - listitem: Oolong
    - checkbox "Gift" [checked]
  `);
  await expect(page).toMatchAriaSnapshot('- link "Assam"');
  await expect(page).not.toMatchAriaSnapshot('- checkbox [checked=false]');
  await expect(page).not.toMatchAriaSnapshot('- checkbox\n- heading');
  await expect(expect(page.getByRole('main')).toMatchAriaSnapshot('- heading "Basket"', briefly)).rejects.toThrow(
    'Order 1742',
  );
});

test('a snapshot has states, properties and generated text, quoted where YAML needs it', async ({ page, show }) => {
  await show(`<style>p::before { content: "> " }</style><main>
    <input aria-label="Mail: work" placeholder=you@example.test required aria-invalid=true value=42>
    <button aria-pressed=mixed aria-expanded=true disabled>Bold</button><p>yes</p>
    <details><summary>More</summary>Folded</details><a href="data:text/plain,long">Data</a><iframe></iframe>
    <x-card><template shadowrootmode=open><h2><slot></slot></h2></template>Slotted</x-card></main>`);
  const snapshot = await page.getByRole('main').ariaSnapshot();
  expect(snapshot.split('\n')).toEqual([
    '- main:',
    `  - 'textbox "Mail: work" [invalid] [required]':`,
    '    - /placeholder: you@example.test',
    '    - text: "42"',
    '  - button "Bold" [disabled] [expanded] [pressed=mixed]',
    '  - paragraph: "> yes"',
    '  - group: More',
    '  - link "Data":',
    '    - /url: data:text/plain,…',
    '  - iframe',
    '  - heading "Slotted" [level=2]',
  ]);
  await expect(page).toMatchAriaSnapshot(snapshot);
  await expect(page).not.toMatchAriaSnapshot('- textbox [required=false]');
});

test('a snapshot comes as JSON, to a depth and with boxes', async ({ page, show }) => {
  await show('<ul style="position:fixed;inset:0;margin:0;width:60px;height:20px"><li><a href=/a>A</a></ul>');
  expect(await page.locator('ul').ariaSnapshot({ depth: 1 })).toBe('- list:\n  - listitem');
  expect(await page.ariaSnapshot({ boxes: true })).toContain('- list [box=0,0,100,20]:');
  expect(await page.locator('li').ariaSnapshotJSON()).toEqual([
    { role: 'listitem', children: [{ role: 'link', name: 'A', url: '/a' }] },
  ]);
});

test('a template says how strictly children match, and a malformed one fails at once', async ({ page, show }) => {
  await show('<ul><li><a href=/a/1>A</a> first<li>2</ul>');
  const list = (mode: string, items: string) => `- list:\n  - /children: ${mode}\n${items}`;
  await expect(page).toMatchAriaSnapshot(list('equal', '  - listitem\n  - listitem: 2'));
  await expect(page).not.toMatchAriaSnapshot(list('equal', '  - listitem'));
  await expect(page).not.toMatchAriaSnapshot(list('deep-equal', '  - listitem:\n    - link\n  - listitem: 2'));
  await expect(page).toMatchAriaSnapshot('- link /^A$/:\n  - /url: /a.\\d/\n- text: /fir/');
  await expect(page).not.toMatchAriaSnapshot('- link:\n  - /url: /b');
  for (const template of ['- link [colour]', '- link "A', 'link', '- heading [level=x]'])
    await expect(expect(page).not.toMatchAriaSnapshot(template)).rejects.toThrow();
});

test("the mode 'ai' gives refs, also in frames, and getByRef acts on them", async ({ page, site }) => {
  site.html('/pay', '<button onclick="this.textContent = `Paid`">Pay</button>');
  await page.goto(
    site.html(
      '/',
      `<div><div><a href="${site.origin}/teas"><h2>Teas</h2><p>All kinds</p></a></div></div>
    <div style="cursor: pointer"><div>Assam</div></div><img width=9 height=9><input aria-label=Count>
    <button style="pointer-events: none">Off</button><p aria-hidden=true>Seen</p><p hidden>Unseen</p>
    <iframe src=${site.otherOrigin}/pay></iframe>`,
    ),
  );
  await page.getByLabel('Count').focus();
  expect((await page.ariaSnapshot({ mode: 'ai' })).split('\n')).toEqual([
    '- generic [ref=e1]:',
    '  - link [ref=e4] [cursor=pointer]:',
    '    - /url: teas',
    '    - heading "Teas" [level=2] [ref=e5]',
    '    - paragraph [ref=e6]: All kinds',
    '  - generic [ref=e7] [cursor=pointer]: Assam',
    '  - textbox "Count" [active] [ref=e10]',
    '  - button "Off"',
    '  - paragraph [aria-hidden] [ref=e11]: Seen',
    '  - iframe [ref=e12]:',
    `    - /baseURI: ${site.otherOrigin}/pay`,
    '    - button "Pay" [ref=f1e2]',
  ]);
  await page.getByRef('e10').fill('3');
  await page.getByRef('f1e2').click();
  await expect(page.getByLabel('Count')).toHaveValue('3');
  expect(await page.ariaSnapshot({ mode: 'ai' })).toMatch(/"Count" \[ref=e10\].*"Paid" \[active\] \[ref=f1e3\]/s);
  await expect(page.getByRef('f1e2')).toHaveCount(0);
  await page.reload();
  await expect(page.getByRef('e10')).toHaveCount(0);
});
