// Tells the reporter which errors are the test's own, whether it checked a page's identity, and what happened in what order.
import { notesAttachment } from '../../report/attempts/worker-notes';
import type * as Courses from '../../report/attempts/course';
import { hasFailed } from '../../report/evidence/test-evidence';
import { ourPlace } from '../../report/reporter-config';
import { recordTimeline } from '../record-timeline';
import type { Feature } from '../worker';

export const attemptNotes: Feature = (_, { config }) => {
  if (ourPlace(config) < 0) return undefined;
  return async (test) => {
    const { info } = test;
    const [began, errorsBefore] = [Date.now(), info.errors.length];
    const timeline = await recordTimeline(test);
    let checkedIdentity = false;
    test.observe('insideStep', (call, run) => {
      checkedIdentity ||= !!call.isIdentity && call.kind !== 'read';
      return run();
    });
    test.scope.add(() => {
      const course =
        hasFailed(info) || info.retry
          ? (require('../../report/attempts/course') as typeof Courses).courseOf(timeline, info.file)
          : undefined;
      const [ended, errorsAtEnd] = [Date.now(), info.errors.length];
      info.attachments.push(notesAttachment({ began, ended, errorsBefore, errorsAtEnd, checkedIdentity, course }));
    });
  };
};
