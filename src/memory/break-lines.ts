// What an error says of a broken locator.
import type { Line } from '../core/calls/page-activity';
import { byCodeOf, codeOf, cssOf } from './finder-code';
import { showSite } from './show';
import type { Break, Finder, Fix, Link } from './types';

const MOST_CHANGES = 4;

const labelled = (label: string, texts: string[]): Line[] => texts.map((text, index) => [index ? '' : label, text]);

/** As a line of a locator file has it. */
function entryOf(finder: Finder): string {
  if (finder.by === 'role')
    return `role==${finder.role}${finder.name ? `[name=${JSON.stringify(finder.name)}]` : ''}${finder.exact ? '[exact]' : ''}`;
  const strategy = { className: 'class', linkText: 'link' }[finder.by as string] ?? finder.by.toLowerCase();
  return `${strategy}==${'exact' in finder ? `"${finder.text}"` : finder.text}`;
}

function editOf({ link, options: [finders = []] }: Fix): string {
  const [first] = finders as [Finder];
  const place = link.site ? `${showSite(link.site)}: ` : '';
  if (link.entry) return `${place}change ${JSON.stringify(link.entry.name)} to ${entryOf(first)}`;
  if (link.option) return `${place}change selectors.${link.option} to ${JSON.stringify(cssOf(first))}`;
  if (link.by) return `${place}replace ${link.code.replace(/^locator\((.*)\)$/s, '$1')} with ${byCodeOf(first)}`;
  return `${place}replace ${link.code} with ${codeOf(finders)}`;
}

const placesOf = (links: Link[]): string[] => [...new Set(links.flatMap(({ site }) => (site ? showSite(site) : [])))];

function stateOf({ verdict, successor, reason }: Break): string[] {
  if (successor) return [`${successor} is its likely successor${reason ? `, but ${reason}` : ''}`];
  return verdict === 'gone' ? ['the element is gone', ...(reason ? [reason] : [])] : [reason ?? ''];
}

/** Nothing if the locator is not remembered. */
export function linesOf(broken: Break): Line[] | undefined {
  const { last, changes, fixes, links } = broken;
  if (!last) return undefined;
  return [
    ['Last time', last],
    ...labelled('Now', stateOf(broken)),
    ...labelled('Changed', changes.slice(0, MOST_CHANGES)),
    ...(fixes.length
      ? labelled('Edit', [
          ...fixes.map(editOf),
          '`npx drivewright repair` tries this, and prints a patch if the tests pass',
        ])
      : labelled('Defined', placesOf(links))),
  ];
}
