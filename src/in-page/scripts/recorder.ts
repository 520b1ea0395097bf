// The recorder in the page, and what Node asks of it.
import type { Point } from '../protocol';
import { Recorder } from '../recorder/recorder';
import type { Command, PageState, RecorderSettings, RecorderView, Target } from '../recorder/types';

type Size = Record<'width' | 'height', number>;

const KEY = 'drivewright.recorder';

const recorder = (): Recorder | undefined => Reflect.get(window, Symbol.for(KEY)) as Recorder | undefined;

export function installRecorder(settings: RecorderSettings): null {
  const installed = recorder();
  if (installed) installed.followDocument();
  else Object.defineProperty(window, Symbol.for(KEY), { value: new Recorder(settings), configurable: true });
  return null;
}

/** Returns whether this document has a recorder. */
export function showRecorder(view: RecorderView): boolean {
  recorder()?.show(view);
  return !!recorder();
}

export function removeRecorder(): null {
  recorder()?.stop();
  Reflect.deleteProperty(window, Symbol.for(KEY));
  return null;
}

export const describeFrame = (frame: Element): Target | null => recorder()?.reporter.targets.describe(frame) ?? null;

export const readRecordedPage = (): PageState | null => (document.body && recorder()?.state) ?? null;

export function watchFileInput(input: Element): null {
  recorder()?.fields.uploads.watch(input as HTMLInputElement);
  return null;
}

export const findToolbarButton = (command: Command): Point | null => recorder()?.toolbar.middleOf(command) ?? null;

/** If the viewport still has the size `unlike`, it first waits for that to change, for at most `ms`. */
export async function readWindow(unlike: Size | null, ms: number): Promise<{ inner: Size; screen: Size }> {
  if (innerWidth === unlike?.width && innerHeight === unlike.height)
    await new Promise((resolve) => {
      window.addEventListener('resize', resolve, { once: true });
      setTimeout(resolve, ms);
    });
  return {
    inner: { width: innerWidth, height: innerHeight },
    screen: { width: screen.availWidth, height: screen.availHeight },
  };
}
