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
