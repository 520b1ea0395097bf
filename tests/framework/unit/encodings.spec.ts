// Every reader of a user's file honours a byte-order mark, guesses nothing, and refuses bytes that it cannot decode.
import { loadData, loadEnv, loadLocators } from 'drivewright';
import { internal } from '../support/internals';
import { expect, test } from '../support/saved-files';

const WORD = 'Zoë 王 \uFFFD';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

type Options = { encoding: string };
interface Reader {
  text: string;
  read: (path: string, options?: Options) => unknown;
  takesEncoding?: boolean;
}

function readEnv(path: string, options?: Options) {
  loadEnv(path, options);
  const value = process.env.ENCODED_WORD;
  delete process.env.ENCODED_WORD;
  return value;
}

function readLocators(path: string, options?: Options) {
  loadLocators(path, options);
  return internal('model/locator-file/read-entries.js').readValidEntries(path, options);
}

const origins = [{ origin: 'http://shop.test', localStorage: [{ name: 'user', value: WORD }] }];
const entries = [{ request: { method: 'GET', url: 'http://shop.test/' }, response: { content: { text: WORD } } }];
const readers: Record<string, Reader> = {
  'a.csv': { text: `name\n${WORD}\n`, read: loadData, takesEncoding: true },
  'a.json': { text: `["${WORD}"]`, read: loadData, takesEncoding: true },
  'a.yaml': { text: `- ${WORD}`, read: loadData, takesEncoding: true },
  '.env': { text: `ENCODED_WORD=${WORD}`, read: readEnv, takesEncoding: true },
  'locators.yaml': { text: `user: "id==${WORD}"`, read: readLocators, takesEncoding: true },
  'state.json': {
    text: JSON.stringify({ cookies: [], origins }),
    read: (path) => internal('core/storage/storage-state.js').loadStorageState(path),
  },
  'a.har': {
    text: JSON.stringify({ log: { entries } }),
    read: (path) => internal('core/har/har-file.js').readHar(path).entries,
  },
};

for (const [name, { text, read, takesEncoding }] of Object.entries(readers)) {
  test(`${name} is decoded by its mark or by the option, and never by a guess`, ({ save }) => {
    const from = (content: string | Buffer, options?: Options) => JSON.stringify(read(save(name, content), options));
    const marked = `\uFEFF${text}`;
    for (const content of [text, marked, utf16(marked), utf16(marked).swap16()]) expect(from(content)).toContain(WORD);

    const advice = (encoding: string) =>
      `Save it as UTF-8${takesEncoding ? `, or name its encoding, as in { encoding: '${encoding}' }` : ''}.`;
    for (const unmarked of [utf16(text), utf16(text).swap16(), utf16(text.replace(WORD, 'Al'))])
      expect(() => from(unmarked)).toThrow(
        `without a byte-order mark, UTF-32, or not a text file. ${advice('utf-16le')}`,
      );
    expect(() => from(Buffer.from(text.replace(WORD, 'Zoë'), 'latin1'))).toThrow(advice('windows-1252'));
    expect(() => from(utf16(marked).subarray(0, -1))).toThrow('this is not valid UTF-16LE text');
    const utf32 = Buffer.from(Uint32Array.from(marked, (character) => character.charCodeAt(0)).buffer);
    expect(() => from(utf32)).toThrow('UTF-32');

    if (!takesEncoding) return;
    expect(from(utf16(text), { encoding: 'utf-16le' })).toContain(WORD);
    expect(from(utf16(text).swap16(), { encoding: 'utf-16be' })).toContain(WORD);
    expect(from(utf16(marked), { encoding: 'gbk' }), 'the mark wins').toContain(WORD);
  });
}

test('a search for locator files finds them in any encoding', ({ save }, { outputDir }) => {
  const line = 'Größe:\u00a0"id==size"\n';
  const files = [
    save('a.yaml', line),
    save('b.yaml', Buffer.from(line, 'latin1')),
    save('c.yaml', utf16(`\uFEFF${line}`)),
    save('d.yaml', utf16(line)),
  ];
  const other = save('e.yaml', Buffer.from('Größe: 3\n', 'latin1'));
  expect(internal('cli/locators/find-files.js').findLocatorFiles([outputDir])).toEqual({ files, skipped: [other] });
});
