// For the few tests that look behind the public API, in the same build that the fixtures come from.
import type { Page } from 'drivewright';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export const internal = (path: string) => createRequire(__filename)(join(__dirname, '../../../dist/src', path));

export const coreOf = (page: unknown) => internal('api/core-of.js').coreOf(page);

export const pageOf = (core: object): Page => internal('api/wrappers.js').wrap.page(core);

export const roundTrips = (page: unknown): number => coreOf(page).browser.session.roundTrips;
