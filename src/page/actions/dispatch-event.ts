import type { Step } from '../../in-page/protocol';
import type { Call } from '../call/call';
import { evaluate } from '../engine/evaluate';

const EVENT_CLASSES: [string, RegExp][] = [
  ['MouseEvent', /^(mouse|(aux|dbl)?click$|contextmenu$)/],
  ['KeyboardEvent', /^key(down|up|press)$/],
  ['PointerEvent', /^pointer|pointercapture$/],
  ['FocusEvent', /^(focus(in|out)?|blur)$/],
  ['DragEvent', /^(drag|drop$)/],
  ['WheelEvent', /^wheel$/],
  ['TouchEvent', /^touch/],
  ['DeviceOrientationEvent', /^deviceorientation/],
  ['DeviceMotionEvent', /^devicemotion$/],
];

type Args = [className: string, type: string, init?: object];

function inPage(element: Element, [className, type, init]: Args): void {
  const EventClass = (Reflect.get(window, className) ?? Event) as typeof Event;
  element.dispatchEvent(new EventClass(type, { bubbles: true, cancelable: true, composed: true, ...init }));
}

export async function dispatchEvent(call: Call, steps: Step[], type: string, init?: object): Promise<void> {
  const className = EVENT_CLASSES.find(([, types]) => types.test(type))?.[0] ?? 'Event';
  await evaluate(call, { fn: inPage, arg: [className, type, init], subject: { steps } });
}
