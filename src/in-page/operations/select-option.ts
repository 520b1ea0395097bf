import { onElement, Wait } from '../attempt';
import type { OptionMatch } from '../protocol';
import { controlOf, mismatch, unready } from '../state';
import { normalize } from '../text';
import { announceChange } from '../editing';

declare module '../protocol' {
  interface Operations {
    selectOption: MayEndDocument<{ options: OptionMatch[]; force?: boolean }, string[]>;
  }
}

const LISTED = 12;

function matches(option: HTMLOptionElement, match: OptionMatch): boolean {
  if ('node' in match) return option === match.node;
  const { valueOrLabel, value, label, index } = match;
  const labelled = (text: string): boolean => normalize(option.label) === normalize(text);
  return (
    (valueOrLabel === undefined || option.value === valueOrLabel || labelled(valueOrLabel)) &&
    (value === undefined || option.value === value) &&
    (label === undefined || labelled(label)) &&
    (index === undefined || option.index === index)
  );
}

export const selectOption = onElement<'selectOption'>((element, { options: wanted, force }) => {
  const select = controlOf(element);
  if (!(select instanceof HTMLSelectElement)) throw mismatch(select, 'a <select> element');
  const wait = force ? undefined : unready(element, { enabled: true });
  if (wait) return wait;

  const options = [...select.options];
  const chosen = select.multiple
    ? options.filter((option) => wanted.some((match) => matches(option, match)))
    : options.filter((option) => wanted.some((match) => matches(option, match))).slice(0, 1);
  const missing = wanted.filter((match) => !chosen.some((option) => matches(option, match)));
  if (missing[0] && (select.multiple || !chosen.length)) {
    const labels = options.slice(0, LISTED).map((option) => JSON.stringify(option.label));
    const name = JSON.stringify(missing[0].valueOrLabel ?? missing[0]);
    return new Wait(`no option ${name} among [${labels.join(', ')}${options.length > LISTED ? ', …' : ''}]`);
  }
  const disabled = force ? undefined : chosen.find((option) => option.matches(':disabled'));
  if (disabled) return new Wait(`the option ${JSON.stringify(disabled.label)} is not enabled`);

  select.selectedIndex = -1;
  for (const option of chosen) option.selected = true;
  announceChange(select);
  return chosen.map((option) => option.value);
});
