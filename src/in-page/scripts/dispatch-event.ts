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

export function dispatchOn(element: Element, [type, init]: [type: string, init?: object]): void {
  const className = EVENT_CLASSES.find(([, types]) => types.test(type))?.[0] ?? '';
  // A page may have declared its own `Event`, so get the built-in class from an instance.
  const classes = window as unknown as Record<string, unknown>;
  const EventClass = (classes[className] ?? document.createEvent('Event').constructor) as typeof Event;
  const full: Record<string, unknown> = { bubbles: true, cancelable: true, composed: true, ...init };
  if (className === 'TouchEvent' && classes.Touch) {
    const asTouch = (given: TouchInit): Touch =>
      given instanceof Touch ? given : new Touch({ ...given, target: given.target ?? element });
    for (const list of ['touches', 'targetTouches', 'changedTouches'])
      full[list] = (full[list] as TouchInit[] | undefined)?.map(asTouch);
  }
  const event = new EventClass(type, full);
  // A browser without a touch screen may have no class for the event, which then drops what it does not know.
  for (const name in full) if (className === 'TouchEvent' && !(name in event)) Reflect.set(event, name, full[name]);
  element.dispatchEvent(event);
}
