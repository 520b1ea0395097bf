import type { LogEntry } from '../../protocol/features';
import { preview, toValue } from '../../protocol/remote-value';
import type { CorePage } from '../page';
import { CoreHandle } from './handle';

/** Handles for a console message's arguments. BiDi gives ids for nodes, but only a copy of any other value. */
export function argumentsOf(page: CorePage, entry: LogEntry): CoreHandle[] {
  const frame = page.frame(entry.frame ?? '') ?? page.mainFrame;
  return entry.args.flatMap((arg) =>
    arg.sharedId
      ? CoreHandle.ofNodes(frame, [arg.sharedId])
      : new CoreHandle(frame, { value: toValue(arg), preview: preview(arg) }),
  );
}
