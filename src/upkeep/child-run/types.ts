// What a child run tells the command that started it.
import type { FullResult, Location, TestResult } from '@playwright/test/reporter';

export interface ListedTest {
  /** The runner's id, which differs between projects. */
  id: string;
  project: string;
  /** As the runner prints it, as in `basket.spec.ts › adds a tea`. */
  title: string;
  /** The spec file, from the config's folder and with `/`. */
  file: string;
  line: number;
  /** The titles of its `describe` blocks, and then its own. */
  titles: string[];
  /** Where `test()` is called, which may be in a helper. The runner's `file:line` filter compares with this. */
  location: Location;
}

export interface ListedProject {
  name: string;
  testDir: string;
  dependencies: string[];
  teardown?: string;
}

export interface ChildResult {
  test: ListedTest;
  status: TestResult['status'];
  expectedStatus: TestResult['status'];
  duration: number;
  /** Without colours and secrets. */
  errors: string[];
  attachments: { name: string; contentType: string; path?: string; base64?: string }[];
}

export interface Listing {
  configFile?: string;
  /** The config's folder. */
  folder: string;
  fullyParallel: boolean;
  projects: ListedProject[];
  /** The tests that were chosen, with those of the projects that they depend on. */
  tests: ListedTest[];
}

export type Message =
  | ({ kind: 'begin' } & Listing)
  | { kind: 'result'; result: ChildResult }
  | { kind: 'error'; message: string }
  | { kind: 'end'; status: FullResult['status'] };
