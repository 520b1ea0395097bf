import { refuseUnknownOptions, requireOneOf } from '../../base/options';
import { applyChange } from '../lifetime/apply-change';
import type { CoreContext } from '../context';
import { Router } from '../network/router';
import type { CorePage } from '../page';
import type { RecordHarOptions } from './recorder';

export interface HarRouteOptions {
  /** Only requests that match come from the HAR, or go into it. */
  url?: string | RegExp;
  /** What happens to a request that the HAR lacks. By default it is aborted. */
  notFound?: 'abort' | 'fallback';
  /** Records the file instead. It is written when the context closes. */
  update?: boolean;
  updateContent?: 'embed' | 'attach';
  updateMode?: 'full' | 'minimal';
}

export function recordHar(
  context: CoreContext,
  options: RecordHarOptions,
  page?: CorePage,
): Promise<() => Promise<void>> {
  const { HarRecorder } = require('./recorder') as typeof import('./recorder');
  return new HarRecorder(context, options).start(page);
}

export function routeFromHar(
  context: CoreContext,
  page: CorePage | undefined,
  path: string,
  options: HarRouteOptions = {},
): Promise<void> {
  return applyChange(context, 'routeFromHAR()', async () => {
    refuseUnknownOptions(options, ['url', 'notFound', 'update', 'updateContent', 'updateMode']);
    const { url, notFound = 'abort', updateContent: content = 'attach', updateMode: mode = 'minimal' } = options;
    requireOneOf('notFound', notFound, ['abort', 'fallback']);
    if (options.update) return void (await recordHar(context, { path, content, mode, urlFilter: url }, page));
    const { readHar } = require('./har-file') as typeof import('./har-file');
    const { replay } = require('./replay') as typeof import('./replay');
    const har = readHar(path);
    await context
      .part(Router)
      .add({ page, url: url ?? '**/*', handler: har, run: (route) => replay(har, route, notFound) });
  });
}
