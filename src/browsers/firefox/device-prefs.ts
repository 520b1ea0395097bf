// Firefox has no command for a touch screen or a phone's viewport, so it is started with these preferences.

export interface Device {
  hasTouch?: boolean;
  isMobile?: boolean;
}

const COARSE_POINTER = 1;

const TOUCH = {
  'dom.w3c_touch_events.enabled': 1,
  'dom.w3c_touch_events.legacy_apis.enabled': true,
  'dom.maxtouchpoints.testing.value': 1,
  'ui.primaryPointerCapabilities': COARSE_POINTER,
  'ui.allPointerCapabilities': COARSE_POINTER,
  // A tap would wait for a second one before it clicked.
  'apz.allow_double_tap_zooming': false,
  // Firefox ends a touch only after the page has handled it, so on a busy page a tap would become a long press.
  'apz.max_tap_time': 3_600_000,
};

const MOBILE = { 'dom.meta-viewport.enabled': true, 'ui.useOverlayScrollbars': 1 };

export function devicePrefs({ hasTouch, isMobile }: Device): Record<string, number | boolean> | undefined {
  return hasTouch || isMobile ? { ...(hasTouch && TOUCH), ...(isMobile && MOBILE) } : undefined;
}
