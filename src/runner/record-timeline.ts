import { Timeline } from '../core/calls/timeline';
import type { CoreContext } from '../core/context';
import type { TestScope } from './test-scope';

/** Records a test's calls, and the requests of all its contexts, from now until it ends. */
export async function recordTimeline(test: TestScope): Promise<Timeline> {
  const { otherContexts, onNewContext } = test.worker;
  const timeline = new Timeline();
  const watch = (context: CoreContext): void => void test.scope.add(timeline.watch(context));
  (await test.lease()).onOpen.push(watch);
  otherContexts.forEach(watch);
  onNewContext.add(watch);
  test.onEnd(() => onNewContext.delete(watch));
  test.observe('insideStep', timeline.instrument);
  return timeline;
}
