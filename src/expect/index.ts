import { ariaMatcher } from './aria-matcher';
import { pageMatchers } from './page-matchers';
import { propertyMatchers } from './property-matchers';
import { screenshotMatcher } from './screenshot-matcher';
import { stateMatchers } from './state-matchers';
import { textMatchers } from './text-matchers';

export const matchers = {
  ...stateMatchers,
  ...textMatchers,
  ...propertyMatchers,
  ...pageMatchers,
  ...screenshotMatcher,
  ...ariaMatcher,
};
