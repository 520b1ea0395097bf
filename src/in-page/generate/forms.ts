// Which fields are sent together, and by which button.
import { closestAround, matchesCss, referencedBy } from '../dom';
import { describeElement } from '../sighting/describe';
import { ancestorsOf } from '../sighting/surroundings';
import { BUTTONS, inputOf, isInside, presenceOf, withoutText } from './controls';
import type { Form } from './types';

const SUBMITS = 'button:not([type=button], [type=reset]), input:is([type=submit], [type=image])';
const LINKS_AS_BUTTONS = 'form a:is(.btn, .button)';
const SENDS =
  /^\P{L}*(submit|send|save|sign ?(in|up|on)|log ?(in|on)|register|search|apply|continue|create|add|subscribe|pay|go|update|confirm)\b/iu;
const DOES_NOT_SEND = /\b(cancel|back|close|clear|delete|remove|discard|show|hide)\b|^reset$/i;
const LEVELS = 4;

const wordsOn = (button: Element): string => describeElement(button).name ?? '';

const formOf = (control: Element): Element | null =>
  referencedBy(control, 'form')[0] ?? closestAround(control, 'form, [role=form], [role=search], search');

/** `controls` are all that the page has. The forms refer to them by their indexes. */
export function formsAmong(controls: Element[]): Form[] {
  const buttons = controls.filter((one) => matchesCss(one, `${BUTTONS}, ${LINKS_AS_BUTTONS}`));
  const loose = buttons.filter((one) => !formOf(one) && SENDS.test(wordsOn(one)));
  // Many applications have no <form>. There, the fields near a button such as "Save" belong to it.
  const ownerOf = (field: Element): Element | undefined =>
    formOf(field) ??
    ancestorsOf(field)
      .slice(0, LEVELS)
      .find((box) => loose.some((button) => isInside(button, box)));
  const fields = controls
    .filter((one) => inputOf(one) && !matchesCss(one, 'thead [type=checkbox]'))
    .map((field) => ({ field, owner: ownerOf(field) }));
  const forms = [...new Set(fields.flatMap(({ owner }) => owner ?? []))];
  const nearest = (button: Element): Element | undefined =>
    formOf(button) ?? ancestorsOf(button).find((box) => forms.includes(box));
  return forms.flatMap((form) => {
    const all = fields.filter(({ owner }) => owner === form).map(({ field }) => field);
    // The fields on a closed tab cannot be filled together with the others.
    const presence = all.some((one) => presenceOf(one) === 'shown') ? 'shown' : 'closed';
    const own = buttons.filter((one) => presenceOf(one) === presence && nearest(one) === form);
    const willing = own.filter((one) => !DOES_NOT_SEND.test(wordsOn(one)));
    const submits = willing.filter((one) => formOf(one) && matchesCss(one, SUBMITS));
    const sends = willing.filter((one) => SENDS.test(wordsOn(one)));
    const submit =
      submits.find((one) => matchesCss(one, '[type=submit]')) ??
      submits.find((one) => sends.includes(one)) ??
      submits[0] ??
      sends[0] ??
      own.find((one) => matchesCss(one, '[type=submit]'));
    const usable = all.filter((one) => presenceOf(one) === presence);
    // Without a button, Enter sends a form that has one text field.
    const texts = usable.filter((one) => matchesCss(one, 'input') && inputOf(one) === 'text');
    if (!submit && (texts.length !== 1 || formOf(form) !== form)) return [];
    return {
      element: withoutText(form),
      fields: usable.map((one) => controls.indexOf(one)),
      submit: submit && controls.indexOf(submit),
    };
  });
}
