// What Playwright's modes of `video` and `trace` mean for one attempt.
import { notice } from '../../base/notice';
import { requireOneOf } from '../../base/options';

export type Keep = 'never' | 'on-failure' | 'always';

const MODES: Record<string, (retry: number) => Keep> = {
  off: () => 'never',
  on: () => 'always',
  'retain-on-failure': () => 'on-failure',
  'retain-on-first-failure': (retry) => (retry ? 'never' : 'on-failure'),
  'retain-on-failure-and-retries': (retry) => (retry ? 'always' : 'on-failure'),
  'on-first-retry': (retry) => (retry === 1 ? 'always' : 'never'),
  'on-all-retries': (retry) => (retry ? 'always' : 'never'),
};

export function whenToKeep(name: 'video' | 'trace', option: string | { mode?: string }, retry: number): Keep {
  if (option && !/^(string|object)$/.test(typeof option))
    notice(`\`${name}\` must be a mode such as 'on', but is a ${typeof option}. As in Playwright, it counts as 'off'.`);
  const given = (typeof option === 'string' ? option : option?.mode) ?? 'off';
  const mode = given === `retry-with-${name}` ? 'on-first-retry' : given;
  requireOneOf(name, mode, Object.keys(MODES));
  return MODES[mode]?.(retry) ?? 'never';
}
