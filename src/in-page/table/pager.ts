// Reads the controls that turn pages.
export interface ControlState {
  isUsable: boolean;
  isLink: boolean;
  /** The pager's text and markup, which usually tell the page's number. */
  context: string;
  /** The number that the pager marks as the current page. */
  page?: number;
}

export function controlState([control]: Element[]): ControlState {
  if (!control) return { isUsable: false, isLink: false, context: '' };
  const holdsRows = (element: Element): boolean => !!element.querySelector('tr, [role=row]');
  const wrappers = [control];
  for (let at = control.parentElement; at && wrappers.length < 3 && !holdsRows(at); at = at.parentElement)
    wrappers.push(at);

  // Tailwind's "disabled:opacity-50" is a conditional style, and does not mean that the control is disabled.
  const saysDisabled = (name: string): boolean =>
    /(^|[-_])(disabled?|inactive|unavailable)($|[-_])/i.test(name.replace(/([a-z])([A-Z])/g, '$1-$2')) &&
    !/:|not-/.test(name);
  const isOff = (element: Element): boolean =>
    element.matches(':disabled, [disabled]:not([disabled=false]), [data-disabled]:not([data-disabled=false])') ||
    [...element.classList].some(saysDisabled);
  const inner = [...control.querySelectorAll('a, button, input')];
  const { pointerEvents, cursor, visibility } = getComputedStyle(control);
  const isDisabled =
    [...wrappers, ...inner].some(isOff) ||
    [control, ...inner].some((element) => element.closest('[aria-disabled=true], [inert]')) ||
    (pointerEvents === 'none' && getComputedStyle(control.closest('a, button') ?? control).pointerEvents === 'none') ||
    cursor === 'not-allowed';

  const pager = wrappers[wrappers.length - 1] ?? control;
  const beside = [...(pager.parentElement?.children ?? [])].filter(
    (element) => !holdsRows(element) && !element.matches('script, style'),
  );
  const marked = '[aria-current]:not([aria-current=false]), .active, .is-active, .current, .this-page';
  const current = [...pager.querySelectorAll(marked)].find(({ textContent }) => /^\d+$/.test(textContent.trim()));
  return {
    page: current && Number(current.textContent),
    isUsable: !isDisabled && visibility === 'visible' && control.getClientRects().length > 0,
    isLink: !!control.closest('a[href]') || !!control.querySelector('a[href]'),
    context: `${location.href} ${isDisabled} ${beside.map((element) => element.outerHTML.slice(0, 5000)).join('')}`,
  };
}

/** The "First" or "Previous" control beside "Next", or failing that in a pager below the table. */
export function backControl(start: Element, startIs: 'next' | 'table'): Element[] {
  const holdsRows = (element: Element): boolean => !!element.querySelector('tr, [role=row]');
  const controlsIn = (box: Element): Element[] =>
    [box, ...box.querySelectorAll('*')].filter(
      (element) =>
        element.matches('a, button, input[type=button], [role=button], li[title]') && element.getClientRects().length,
    );
  const isNamed = (pattern: RegExp) => (element: Element) =>
    [element.textContent, ...['aria-label', 'title', 'value'].map((name) => element.getAttribute(name))].some((name) =>
      pattern.test((name ?? '').replace(/[^\p{L}]+/gu, ' ').trim()),
    );
  function back(controls: Element[]): Element | undefined {
    const found = [
      isNamed(/^(go to )?first( page)?$/i),
      isNamed(/^(go to )?prev(ious)?( page)?$/i),
      (control: Element) => control.matches('[rel~=prev]') || /^[<‹«←]$/.test(control.textContent.trim()),
    ].flatMap((test) => controls.filter(test));
    // Django's pager has only numbers.
    const isPageOne = (control: Element): boolean =>
      control.textContent.trim() === '1' && !!control.closest('[class*=pagin i], [class*=pager i]');
    // Flask-Admin disables "«" while the first page's number is shown, and leaves "<" enabled.
    return found.find((control) => controlState([control]).isUsable) ?? found[0] ?? controls.find(isPageOne);
  }

  function besideNext(box: Element): Element[] | undefined {
    const controls = controlsIn(box).filter((control) => !control.contains(start) && !start.contains(control));
    // A second "Next" means that the box holds another pager too.
    return controls.some(isNamed(/^(go to )?next( page)?$/i)) ? undefined : controls;
  }

  function below(box: Element): Element[] {
    const found = [];
    for (let at = box.nextElementSibling; at && !holdsRows(at); at = at.nextElementSibling)
      found.push(...controlsIn(at));
    // A plain "Previous" may belong to a wizard, so it counts only inside a pager.
    return found.filter((control) => control.closest('nav, [rel~=prev], [class*=pagin i], [class*=pager i]'));
  }

  let box = startIs === 'table' ? start : (start.closest('a, button') ?? start).parentElement;
  for (let level = 0; box && level < 3; level++, box = box.parentElement) {
    if (level && (startIs === 'next' ? holdsRows(box) : box.querySelectorAll('table').length > 1)) break;
    const found = back((startIs === 'next' ? besideNext(box) : below(box)) ?? []);
    if (found) return [found];
  }
  return [];
}
