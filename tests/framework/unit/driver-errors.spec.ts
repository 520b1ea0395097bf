import { expect, test } from '@playwright/test';
import { internal } from '../support/internals';

const { classify, ProtocolError } = internal('protocol/classify-error.js');

test("a driver's words for a document that has gone are told from a lost session and from the page's own", () => {
  const kinds = [
    [
      'unknown error',
      'NS_ERROR_FAILURE: Component returned failure code, at chrome://remote/content/external/EventUtils.js',
      'changed',
    ],
    [
      'unknown error',
      'TypeError: can\'t access property "scrollWidth", win.document.documentElement is null',
      'changed',
    ],
    ['unknown error', 'NS_ERROR_FAILURE: Component returned failure code [nsICookieManager.add]', 'other'],
    ['no such window', 'target crashed', 'fatal'],
    ['javascript error', 'the server says: invalid session id', 'other'],
  ];
  expect(kinds.map(([code, text]) => [code, text, classify(new ProtocolError(code, text))])).toEqual(kinds);
});
