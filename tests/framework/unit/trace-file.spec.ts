import { expect, test } from '@playwright/test';
import { mkdirSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { writeOwnTrace } from '../../../dist/src/trace/format/files';
import { Recording } from '../../../dist/src/trace/recording';

test('a trace that cannot be saved leaves no temporary file behind', () => {
  const path = test.info().outputPath('trace.zip');
  mkdirSync(path);
  const recording = new Recording({ snapshots: true, screenshots: false });
  expect(() => writeOwnTrace(path, recording, false)).toThrow(/rename/);
  expect(readdirSync(dirname(path))).toEqual(['trace.zip']);
});
