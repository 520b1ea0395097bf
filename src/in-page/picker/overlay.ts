// The layer over a page on which boxes and the toolbar are drawn. It is closed to locators and to the page's styles.
import { createLayer, showLayer, type Layer } from '../layer';
import { OVERLAY_TAG } from './overlay-tag';

const KEY = Symbol.for('drivewright.overlay');

export function overlay(): Layer {
  if (!(KEY in window))
    Object.defineProperty(window, KEY, { value: createLayer(OVERLAY_TAG, 'position: fixed; inset: 0') });
  return Reflect.get(window, KEY) as Layer;
}

/** Puts the layer on top, or takes it out of the page when it is empty. */
export function placeOverlay(): void {
  const layer = overlay();
  if (!layer.surface.firstChild) return layer.host.remove();
  // Everything outside a modal dialog is inert, so the layer goes inside the dialog.
  const parent = [...document.querySelectorAll('dialog:modal')].at(-1) ?? document.documentElement;
  if (parent && layer.host.parentNode !== parent) showLayer(layer, parent);
}
