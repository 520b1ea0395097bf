// What a `findElement` of `driver` has found, for the locator memory. The calls of `page` have this in the engine.
import { sightingOf } from '../sighting/sight';

/** Firefox's driver would send a missing value as `null`, so the answer is JSON. */
export const describeFound = (elements: Element[]): string => JSON.stringify(sightingOf(elements));
