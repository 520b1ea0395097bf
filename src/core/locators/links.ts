// The links of a locator's chain: which of the user's calls made which steps.
import type { CallSite } from '../../base/call-site';
import type { Step } from '../../in-page/protocol';

export interface EntryOrigin {
  file: string;
  line: number;
  name: string;
  values: Record<string, string | number>;
  encoding?: string;
}

export interface LinkOrigin {
  /** The call, as errors show it. */
  code: string;
  site: CallSite;
  /** The entry of a locator file that it stands for. */
  entry?: EntryOrigin;
  /** The one of a `Table`'s `selectors` that it stands for. */
  option?: string;
}

export interface ChainLink {
  origin: LinkOrigin;
  /** The steps to the elements in which it begins. */
  before: Step[];
  steps: Step[];
}

/** Steps travel through every action, and a symbol goes along without being sent to the page. */
const ORIGIN = Symbol('origin');

type Traced = Step & { [ORIGIN]?: LinkOrigin };

export const originOf = (step: Traced | undefined): LinkOrigin | undefined => step?.[ORIGIN];

/** Steps that come from another locator keep the origin that they have. */
export const withOrigin = (steps: Step[], origin: LinkOrigin): Step[] =>
  steps.map((step): Traced => (step.kind === 'root' ? step : { [ORIGIN]: origin, ...step }));

/** The links of a locator inside `locator()` or `filter({ has })` come before the call that holds them. */
export function linksOf(steps: Step[], outer: Step[] = []): ChainLink[] {
  const links: ChainLink[] = [];
  for (const [index, step] of steps.entries()) {
    const [origin, before] = [originOf(step), [...outer, ...steps.slice(0, index)]];
    if (step.kind === 'inside' || step.kind === 'has') links.push(...linksOf(step.steps, before));
    if (!origin || step.kind === 'inside') continue;
    const last = links.at(-1);
    if (last?.origin === origin) last.steps.push(step);
    else links.push({ origin, before, steps: [step] });
  }
  return links;
}

/** `replacement` gives a link's new steps, or nothing to keep it. */
export function replaceLinks(steps: Step[], replacement: (origin: LinkOrigin) => Step[] | undefined): Step[] {
  return steps.flatMap((step, index) => {
    const origin = originOf(step);
    const others = origin && replacement(origin);
    if (others) return originOf(steps[index - 1]) === origin ? [] : withOrigin(others, origin);
    return 'steps' in step ? { ...step, steps: replaceLinks(step.steps, replacement) } : step;
  });
}
