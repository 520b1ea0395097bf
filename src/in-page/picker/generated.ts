// Names that a build or a framework has made up, and will make up anew.

const MADE_UP = [
  /\d{3}|[:«»=+/]|^_r_|^\d/,
  /^(css|sc|jss|svelte|emotion|ember|ext-gen|ext-comp|gwt-uid|yui|radix|headlessui|react-aria|react-select)[-_\d]/,
  /^(mui|mat|cdk|ng|v|el-id|rc|ui-id|pv_id|uid|id|input|j_idt|select2)[-_]?([a-z-]+[-_])?\d+/,
  /^(_ng|ng-tns|data-v-)/,
];

/** A hash mixes letters and digits, or capitals and small letters, more often than a word does. */
const isHash = (part: string): boolean =>
  part.length >= 5 && (/[a-z]\d+[a-z]|\d[a-z]+\d/i.test(part) || /[A-Z][a-z]?[A-Z][a-z]?[A-Z][a-z]/.test(part));

export const isGenerated = (name: string): boolean =>
  MADE_UP.some((pattern) => pattern.test(name)) || name.split(/[-_]/).some(isHash);

const STATE =
  /(^|[-_])(active|selected|current|checked|disabled|focus(ed)?|hover(ed)?|open(ed)?|show|expanded|collapsed|dirty|pristine|(un)?touched|(in)?valid|odd|even|first|last)$/i;
const LAYOUT =
  /^-?([mp][trblxyse]?|[wh]|g[xy]?|gap|col|d|flex|grid|text|bg|font|fw|fs|border|rounded|shadow|align|items|justify|float|pull|top|left|right|bottom|z|space|min|max|overflow|position)(-|$)|^btn-(block|xs|sm|lg)$|^(row|clearfix|block|inline|relative|absolute|container(-fluid)?)$|[/[]/;

/** Whether a class says what an element is, and not how it looks or what state it is in. */
export const isLastingClass = (name: string): boolean => !isGenerated(name) && !STATE.test(name) && !LAYOUT.test(name);
