// What a worker tells the reporter about an attempt, beyond what the runner's own result holds.
import { MESSAGE_TYPE, type Attachment } from '../allure-message';
import type { Course } from './course';

export interface WorkerNotes {
  /** When the test itself began and ended. That covers `beforeEach` and `afterEach`, but not `beforeAll` or `afterAll`. */
  began: number;
  ended: number;
  /** How many errors the attempt had at those two times. */
  errorsBefore: number;
  errorsAtEnd: number;
  checkedIdentity: boolean;
  /** Only for an attempt that failed, and for a retry. */
  course?: Course;
}

const NAME = '_drivewright-notes';

/** The underscore hides it from Playwright's reporters. To Allure it is a message that changes nothing. */
export const notesAttachment = (notes: WorkerNotes): Attachment => ({
  name: NAME,
  contentType: MESSAGE_TYPE,
  body: Buffer.from(JSON.stringify({ type: 'metadata', data: {}, notes })),
});

/** Undefined if the test never began, or does not use Drivewright's `test`. */
export function workerNotesOf({ attachments }: { attachments: Attachment[] }): WorkerNotes | undefined {
  const body = attachments.find(({ name }) => name === NAME)?.body;
  return body && (JSON.parse(body.toString()) as { notes: WorkerNotes }).notes;
}
