// Drivewright's `test`, with a site of its own for each test.
import { test as base } from 'drivewright';
import { siteFixtures, type SiteFixtures } from './site-fixtures';

export const test = base.extend<SiteFixtures>(siteFixtures);

export { expect } from 'drivewright';
