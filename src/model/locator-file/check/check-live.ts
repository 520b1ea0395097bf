import { log } from '../../../base/log';
import { LocatorError } from '../../../errors';
import type { Page } from '../../../api/page';
import { nameEntry } from '../name-entry';
import { placeholdersIn } from '../placeholders';
import { error, warning, type Finding, type Problem } from '../problem';
import type { Entry } from '../read-entries';

export const needsValues = ({ value }: Entry): boolean => placeholdersIn(value).length > 0;

const NO_MATCH = 'Matches nothing on the page.';

export const matchesNothing = ({ message }: Finding): boolean => message === NO_MATCH;

/** Finds the entries that match nothing or several. Late content has until `deadline` to appear. */
export async function checkLive(page: Page, entries: Entry[], deadline: number): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const entry of entries.filter((entry) => !needsValues(entry))) {
    const finding = await checkEntry(page, entry, deadline).catch((cause: unknown) => {
      if (!(cause instanceof LocatorError)) throw cause;
      return error(`The browser refuses it: ${cause.message.split('\n')[0]}`, 'Correct the selector.');
    });
    if (finding) problems.push({ ...finding, name: entry.name, line: entry.line });
  }
  return problems;
}

async function checkEntry(page: Page, entry: Entry, deadline: number): Promise<Finding | undefined> {
  const locator = page.locator(nameEntry(entry));
  const timeout = deadline - Date.now();
  if (timeout > 0)
    await locator
      .first()
      .waitFor({ state: 'attached', timeout })
      .catch(log.api.dropped('the count shows whatever made the wait fail'));
  const count = await locator.count();
  if (count === 0) return warning(NO_MATCH, 'Correct it, unless it appears only after an action.');
  if (count > 1) return warning(`Matches ${count} elements on the page.`, 'Narrow it, unless it stands for a list.');
  return undefined;
}
