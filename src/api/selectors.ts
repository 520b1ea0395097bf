import type { Selectors } from '@playwright/test';
import { registerEngine, setTestIdAttribute, type EngineScript } from '../core/locators/selector-engines';

/**
 * Makes Playwright's `selectors` reach our pages too. It is one object, whether a suite imports it or takes it from the
 * `playwright` fixture, and the runner gives it the `testIdAttribute` option before each test.
 */
export function followSelectors(selectors: Selectors): void {
  const register = selectors.register.bind(selectors);
  const setAttribute = selectors.setTestIdAttribute.bind(selectors);
  selectors.register = async (name, script, options) => {
    await registerEngine(name, script as EngineScript, options?.contentScript);
    await register(name, script, options);
  };
  selectors.setTestIdAttribute = (name) => {
    setTestIdAttribute(name);
    setAttribute(name);
  };
}
