// Gives a test another time zone, locale or date. The worker gets the same as the page, as on a machine that is set so.
import type { PlaywrightTestOptions } from '@playwright/test';
import { CoreClock } from '../../core/clock/clock';
import type { CoreContext } from '../../core/context';
import { addInitScript } from '../../core/scripts/init-scripts';
import { shiftDate } from '../../in-page/scripts/shift-date';
import type { TestScope } from '../test-scope';
import { PlanFolder, type Environment } from './plan';

type Use = (value: string | undefined) => Promise<void>;

const OPTION = { option: true, box: true };

/** For the whole run, including its `webServer`. Node reads its locale only as it starts. */
export function environmentVariables({ timezoneId, locale }: Environment = {}): Record<string, string> {
  const localeVariable = process.env.LC_ALL ? 'LC_ALL' : 'LC_MESSAGES';
  return {
    ...(timezoneId && { TZ: timezoneId }),
    ...(locale && { [localeVariable]: `${locale.replace('-', '_')}.UTF-8` }),
  };
}

/** Other defaults for two of the runner's options. As they are only defaults, the config and `test.use()` still win. */
export function provokedOptions(): object {
  const { timezoneId, locale } = PlanFolder.open()?.plan.environment ?? {};
  // A config may also fix the zone by setting TZ.
  const zone = ({ contextOptions }: PlaywrightTestOptions, use: Use): Promise<void> =>
    use(contextOptions.timezoneId ?? (process.env.TZ === timezoneId ? timezoneId : undefined));
  const language = ({ contextOptions }: PlaywrightTestOptions, use: Use): Promise<void> =>
    use(contextOptions.locale ?? locale);
  return { ...(timezoneId && { timezoneId: [zone, OPTION] }), ...(locale && { locale: [language, OPTION] }) };
}

/** Sets this process's date. Returns the function that undoes it. */
export function setDate(localTime: string): () => void {
  const before = Date;
  shiftDate(new Date(localTime).getTime() - Date.now());
  return () => void (globalThis.Date = before);
}

export class TestEnvironment {
  private readonly contexts: CoreContext[] = [];

  constructor(
    private readonly planned: Environment,
    private readonly test: TestScope,
  ) {
    if (planned.date) test.onEnd(setDate(planned.date));
  }

  get fixed(): (keyof Environment)[] {
    const { planned, contexts } = this;
    const { timezoneId, locale } = this.test.contextOptions;
    return [
      ...(timezoneId === planned.timezoneId ? [] : (['timezoneId'] as const)),
      ...(planned.locale && locale !== planned.locale ? (['locale'] as const) : []),
      ...(contexts.some((context) => context.part(CoreClock).isInstalled) ? (['date'] as const) : []),
    ];
  }

  get applied(): Environment {
    const fixed: string[] = this.fixed;
    return Object.fromEntries(Object.entries(this.planned).filter(([name]) => !fixed.includes(name)));
  }

  async attach(context: CoreContext): Promise<void> {
    this.contexts.push(context);
    if (!this.planned.date) return;
    const offset = Math.round(Date.now() - performance.timeOrigin - performance.now());
    const script = await addInitScript(context, undefined, [shiftDate, offset]);
    // A context from `beforeAll` outlives the test, and the next one would shift it again.
    this.test.onEnd(() => (context.scope.isClosed ? undefined : script.dispose()));
  }
}
