// Adds what the pages were doing to a test's errors and attachments, whatever raised the errors.
import type { TestInfo, TestInfoError } from '@playwright/test';
import { redact } from '../../base/secrets';
import { layOut } from '../../core/calls/explain';
import {
  activityLines,
  activityOf,
  listsActivity,
  type Activity,
  type Limits,
  type Line,
} from '../../core/calls/page-activity';
import type { CoreContext } from '../../core/context';
import { attachText } from './attach';

const IN_ATTACHMENTS: Limits = { entries: 50, characters: 2000 };

/** Appends lines to an error's message, and to the copy of it in `stack`, which is what the terminal prints. */
export function addLines(error: TestInfoError, lines: Line[]): void {
  const addTo = (text: string): string => text.trimEnd() + redact(layOut('', lines));
  if (error.message !== undefined) error.message = addTo(error.message);
  else if (error.value !== undefined) error.value = addTo(error.value);
  error.stack &&= error.stack.replace(/^.*?(?=\n {4}at |$)/s, addTo);
}

export class FailureActivity {
  private errorsSeen = 0;
  private hasSeenTimeout = false;
  private readonly additions = new Map<TestInfoError, Line[]>();
  private first?: Activity;

  constructor(private readonly testInfo: TestInfo) {}

  /** Records the current activity for new errors, before hooks or the evidence capture can change it. */
  note(contexts: CoreContext[]): void {
    const { errors, status } = this.testInfo;
    const newErrors = errors.slice(this.errorsSeen);
    this.errorsSeen = errors.length;
    // After a test timeout, the interrupted call fails later with an error that already lists the activity.
    if (!newErrors.length || this.hasSeenTimeout) return;
    this.hasSeenTimeout = status === 'timedOut';
    const activity = activityOf(contexts, IN_ATTACHMENTS);
    if (activity.pending.length || activity.dismissed.length) this.first ??= activity;
    const lines = activityLines(contexts);
    const withoutActivity = newErrors.find(({ message = '' }) => !listsActivity(message));
    if (withoutActivity && lines.length) this.additions.set(withoutActivity, lines);
  }

  report(): void {
    for (const [error, lines] of this.additions) addLines(error, lines);
    attachText(this.testInfo, 'pending requests', this.first?.pending.join('\n'));
    attachText(this.testInfo, 'dismissed dialogs', this.first?.dismissed.join('\n'));
  }
}
