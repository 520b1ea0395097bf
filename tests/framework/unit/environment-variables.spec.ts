// docs/environment.md names every environment variable that the source uses.
import { expect, test } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { proseOf, tableUnder } from '../support/manual';
import { repoRoot } from '../support/project';
import { variablesIn } from '../support/variables-in-source';

const PAGE = 'docs/environment.md';

const codeSpans = (text: string): string[] => [...text.matchAll(/`([^`]+)`/g)].map(([, name]) => name!);

test('a variable is found however the source reads it', () => {
  const code = `
    const { C, D: renamed, ...rest } = process.env;
    const NAME = 'COMPUTED_NAME';
    // process.env.IN_A_COMMENT
    use(process.env.A, env['B(X86)'], process.env[NAME], options.env, other.E);`;
  expect(variablesIn(code).sort()).toEqual(['A', 'B(X86)', 'C', 'COMPUTED_NAME', 'D']);
  expect(variablesIn(`export const [ours, code] = ['DRIVEWRIGHT_X', 'ERR_X'];`)).toEqual(['DRIVEWRIGHT_X']);
});

test('each variable that the source uses is in the table, or is listed as internal', () => {
  const files = ['src', 'fixtures', 'templates'].flatMap((folder) =>
    readdirSync(join(repoRoot, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.[cm]?[jt]s$/.test(file))
      .map((file) => join(folder, file)),
  );
  const uses = files.flatMap((file) => {
    const code = readFileSync(join(repoRoot, file), 'utf8');
    return /\benv\b|DRIVEWRIGHT_/.test(code) ? variablesIn(code).map((name) => ({ name, file })) : [];
  });
  const used = uses.map(({ name }) => name);
  expect(used).toEqual(expect.arrayContaining(['SELENIUM_REMOTE_URL', 'NO_PROXY', 'SMTP_CLIENT_ID']));

  const inTable = tableUnder(PAGE, 'Variables').flatMap(([, cell]) => codeSpans(cell!));
  const internal = codeSpans(proseOf(PAGE).split('## Internal variables\n')[1]!);
  const unlisted = uses.filter(({ name }) => !inTable.includes(name) && !internal.includes(name));
  expect(unlisted, `Add these to ${PAGE}`).toEqual([]);
  const gone = [...inTable, ...internal].filter((name) => name.startsWith('DRIVEWRIGHT_') && !used.includes(name));
  expect(gone, `Remove these from ${PAGE}`).toEqual([]);
});
