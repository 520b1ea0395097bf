// Allure's categories, which sort failures by their kind of cause. The first rule that matches wins.
import type { CategoryRule } from '@allurereport/core-api' with { 'resolution-mode': 'import' };
import { EXCUSED_LABEL } from '../attempts/findings';
import { BROWSER_LABEL, CAUSE_LABEL } from './adapt-result';

/** Allure's own grouping compares whole messages, which differ by page, time and browser. */
const layout = {
  groupBy: [{ label: CAUSE_LABEL }, { label: BROWSER_LABEL }],
  groupByMessage: false,
  groupEnvironments: false,
  expand: true,
};

const failures = (name: string, ...signs: RegExp[]): CategoryRule => ({
  name,
  matchers: signs.map((message) => ({ statuses: ['failed', 'broken'], message })),
  ...layout,
});

export const categories: CategoryRule[] = [
  {
    name: 'Quarantined',
    matchers: { statuses: ['failed', 'broken'], labels: { [EXCUSED_LABEL]: /^true$/ } },
    ...layout,
  },
  failures(
    'Infrastructure',
    /^(Session|BrowserNotFound|Navigation|NoSuchSession|SessionNotCreated)Error\b/m,
    /^.*(session was lost|worker process exited unexpectedly|\b(ECONNREFUSED|ECONNRESET|ENOTFOUND)\b)/,
  ),
  failures('Wrong page', /^PageIdentityError\b/m),
  failures(
    'Locators',
    /^(Locator|NoSuchElement|StaleElementReference|InvalidSelector|ElementNotInteractable|ElementClickIntercepted)Error\b/m,
    /^TimeoutError: .*(\b(getBy\w+|locator|frameLocator)\(|Waiting for element)/m,
    /^TimeoutError: .*\n\n {2}Found:/m,
  ),
  failures('Failed assertions', /^(\w*Error: )?(.* › )?expect(\.\w+)?\(/m, /^AssertionError\b/),
  failures('Timeouts', /^TimeoutError\b/m, /\btimeout of \d+ms exceeded/),
  failures('Other errors', /^/),
  { name: 'Flaky tests', matchers: { statuses: ['passed'], flaky: true }, ...layout },
];
