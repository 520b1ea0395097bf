import { test, type ExpectMatcherState as State, type TestInfo } from '@playwright/test';
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { targetOf } from '../api/core-of';
import { Locator } from '../api/locator';
import { Page } from '../api/page';
import { decodeText } from '../base/decode-text';
import { isAtLeast } from '../base/playwright-version';
import { ariaRoot, ariaSnapshot } from '../core/actions/aria-snapshot';
import { holds } from '../core/aria/match';
import { toJson, toYaml } from '../core/aria/render';
import { parseTemplate, type Containment } from '../core/aria/template';
import type { WaitOptions } from '../core/calls/run-call';
import { watch } from '../core/engine/operate';
import { NotYet } from '../core/calls/retry';
import { DrivewrightError, UnsupportedError } from '../errors';
import { assert, judge, requireSubject, type Assertion, type Result } from './assertion';
import { configuredFor } from './configured';

const unnamed = new WeakMap<TestInfo, number>();

function unindent(text: string): string {
  const lines = text
    .replace(/^\ufeff/, '')
    .split(/[\r\n]/)
    .filter((line) => line.trim());
  const indent = lines[0]?.search(/\S/) ?? 0;
  return lines.map((line) => line.slice(Math.min(indent, line.search(/\S/)))).join('\n');
}

function matchTemplate(assertion: Assertion, text: string): Result {
  const template = unindent(text);
  return assert(assertion, async (call) => {
    const parsed = template ? parseTemplate(template) : undefined;
    if (parsed)
      parsed.containment ??= (await configuredFor<{ children?: Containment }>('toMatchAriaSnapshot'))?.children;
    await watch(call, ariaRoot(targetOf(assertion.subject).steps), { property: 'ariaTree' }, ([tree]) => {
      if (!tree) return new NotYet('');
      const received = toYaml(toJson(tree));
      if (!parsed && received) throw new DrivewrightError(`the template is empty. The snapshot is now:\n\n${received}`);
      return judge(assertion.state, { matches: !parsed || holds(tree, parsed), expected: template, received });
    });
  });
}

async function matchFile(assertion: Assertion, name?: string): Result {
  const info = test.info();
  // Before 1.53, `snapshotPath` cannot give the path of an ARIA snapshot.
  if (!isAtLeast(info.config.version, '1.53')) {
    throw new UnsupportedError(
      `An ARIA snapshot in a file with Playwright ${info.config.version}`,
      'It needs Playwright 1.53 or later. Until then, give the template as text.',
    );
  }
  if (!name) unnamed.set(info, (unnamed.get(info) ?? 0) + 1);
  const path = info.snapshotPath(name ?? `${info.titlePath.slice(1).join(' ')} ${unnamed.get(info)}.aria.yml`, {
    kind: 'aria',
  });
  const mode: string = assertion.state.isNot ? 'none' : info.config.updateSnapshots;
  const exists = existsSync(path);
  if (exists && mode !== 'all') {
    const result = await matchTemplate(assertion, decodeText(path, await readFile(path)));
    if (result.pass || mode !== 'changed') return result;
  }
  const missing = `A snapshot doesn't exist at ${path}`;
  if (mode === 'none') return { pass: assertion.state.isNot, message: () => `${missing}.` };
  const written = await assert(assertion, async (call) => {
    const snapshot = toYaml(await ariaSnapshot(call, targetOf(assertion.subject).steps));
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, `${snapshot}\n`);
  });
  return written.pass && mode !== 'all' && mode !== 'changed'
    ? { pass: false, message: () => `${missing}, writing actual.` }
    : written;
}

export const ariaMatcher = {
  /** Compares the accessibility tree with a YAML template, given as text or kept in the file `name`. */
  toMatchAriaSnapshot(
    this: State,
    subject: Locator | Page,
    template?: string | (WaitOptions & { name?: string }),
    options?: WaitOptions,
  ): Result {
    const assertion = { state: this, name: 'toMatchAriaSnapshot', subject };
    if (!(subject instanceof Page)) requireSubject(assertion, Locator);
    if (test.info().project.ignoreSnapshots) return Promise.resolve({ pass: !this.isNot, message: () => '' });
    if (typeof template === 'string') return matchTemplate({ ...assertion, options }, template);
    return matchFile({ ...assertion, options: template, accepts: ['name'] }, template?.name);
  },
};
