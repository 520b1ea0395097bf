// Writes files for the readers' tests, in the ways that editors and spreadsheets save them.
import { test as base } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

export const waysToSave: Record<string, (text: string) => string | Buffer> = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n  \n')}`,
  'trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'no last line end': (text) => text.trimEnd(),
};

export const test = base.extend<{ save: (name: string, content: string | Buffer) => string }>({
  save: async ({}, use, testInfo) => {
    mkdirSync(testInfo.outputDir, { recursive: true });
    await use((name, content) => {
      writeFileSync(testInfo.outputPath(name), content);
      return testInfo.outputPath(name);
    });
  },
});

export { expect } from '@playwright/test';
