// The value of the `role` strategy: `button`, or `button[name="Sign in"][exact]`.
import { nearest } from './nearest';
import { error, type Finding } from './problem';

export interface Role {
  role: string;
  options: { name?: string; level?: number } & Partial<Record<(typeof flags)[number], boolean>>;
}

const roles = `alert alertdialog application article banner blockquote button caption cell checkbox code columnheader
  combobox complementary contentinfo definition deletion dialog directory document emphasis feed figure form generic
  grid gridcell group heading img insertion link list listbox listitem log main mark marquee math menu menubar menuitem
  menuitemcheckbox menuitemradio meter navigation none note option paragraph presentation progressbar radio radiogroup
  region row rowgroup rowheader scrollbar search searchbox separator slider spinbutton status strong subscript
  superscript switch tab table tablist tabpanel term textbox time timer toolbar tooltip tree treegrid treeitem`.split(
  /\s+/,
);

const flags = ['exact', 'checked', 'disabled', 'expanded', 'includeHidden', 'pressed', 'selected'] as const;

const OPTION = /\s*\[\s*([\w-]+)\s*(?:=\s*("(?:\\.|[^\\"])*"|'(?:\\.|[^\\'])*'|[^\s"'/\]][^\]]*(?=\]))\s*)?\]/gy;

export function parseRole(value: string): Role | Finding {
  const [, word = '', rest = ''] = /^([^\s[]*)(.*)$/s.exec(value) ?? [];
  const role = word.toLowerCase();
  if (!roles.includes(role)) {
    return error(`"${word}" is not an ARIA role.`, `Use a role such as "${nearest(role, roles) ?? 'button'}".`);
  }
  const matches = [...rest.matchAll(OPTION)];
  if (matches.map(([text]) => text).join('') !== rest) {
    return error(`Cannot read "${rest.trim()}" after the role.`, `Write it as role==${role}[name="…"].`);
  }
  const options: Role['options'] = {};
  for (const [text, key = '', raw] of matches) {
    const setting = raw && /^["']/.test(raw) ? raw.slice(1, -1).replace(/\\(.)/g, '$1') : raw?.trim();
    const flag = flags.find((name) => name.toLowerCase() === key.toLowerCase().replace('-', ''));
    if (key === 'name' && setting !== undefined) options.name = setting;
    else if (key === 'level' && /^\d+$/.test(setting ?? '')) options.level = Number(setting);
    else if (flag && /^(true|false)$/.test(setting ?? 'true')) options[flag] = setting !== 'false';
    else {
      const known = ['name="…"', 'level=2', ...flags].map((option) => `[${option}]`).join(', ');
      return error(`${text.trim()} is not an option of a role.`, `Use ${known}.`);
    }
  }
  return { role, options };
}
