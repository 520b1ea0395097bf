import { expect, test } from '@playwright/test';
import { describeDetour } from '../../../src/upkeep/project/arrival';

test('a site may change the scheme, a last slash, the query or an anchor on the way to the same page', () => {
  for (const [asked, reached] of [
    ['http://shop.test/basket', 'https://www.shop.test/basket/?lang=en#top'],
    ['http://shop.test/', 'http://shop.test/index.html#/'],
    ['http://shop.test/#/basket', 'http://shop.test/#/basket?page=1'],
    ['file:///a/b.html', 'file:///a/b.html'],
  ] as const)
    expect(describeDetour(asked, reached), reached).toBeUndefined();
});

test('another path, route or host is named, without its query or password, and so is an error page', () => {
  expect([
    describeDetour('http://a:b@shop.test/account', 'http://shop.test/login?token=7'),
    describeDetour('http://shop.test/#/account', 'http://shop.test/#/login?next=account'),
    describeDetour('http://shop.test/', 'http://id.test/', 403),
    describeDetour('http://shop.test/account', 'http://shop.test/account', 401),
  ]).toEqual([
    'Asked for http://shop.test/account, but ended on http://shop.test/login.',
    'Asked for http://shop.test/#/account, but ended on http://shop.test/#/login.',
    'Asked for http://shop.test/, but ended on http://id.test/, which answered with the status 403.',
    'http://shop.test/account answered with the status 401.',
  ]);
});
