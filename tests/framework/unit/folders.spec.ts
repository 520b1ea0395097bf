import { expect, test } from '@playwright/test';
import { existsSync, writeFileSync } from 'node:fs';
import { writingTo } from '../../../dist/src/base/folders';

test('a full disk is named with its folder, and any other error passes as it is', () => {
  test.skip(!existsSync('/dev/full'), 'only Linux has a file that is always full');
  expect(() => writingTo('output', 'results', () => writeFileSync('/dev/full', 'a'))).toThrow(
    "Cannot write to the output folder results: its disk is full (ENOSPC). Correct that, or set the config's `outputDir` to another folder.",
  );
  expect(() => writingTo('output', 'results', () => JSON.parse('{'))).toThrow(SyntaxError);
});
