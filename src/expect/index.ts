import { pageMatchers } from './page-matchers';
import { propertyMatchers } from './property-matchers';
import { stateMatchers } from './state-matchers';
import { textMatchers } from './text-matchers';

export const matchers = { ...stateMatchers, ...textMatchers, ...propertyMatchers, ...pageMatchers };
