// Gets a response's body from the browser, never by asking the server again.
import { log } from '../../base/log';
import { DrivewrightError, UnsupportedError } from '../../errors';
import { ProtocolError } from '../../protocol/classify-error';
import { Documents } from './documents';
import type { Exchange, Sizes } from './exchange';

export async function readBody(exchange: Exchange): Promise<Buffer> {
  const { page, supplied } = exchange;
  const missing = (why: string): Error => new DrivewrightError(`The body of ${exchange.url} is unavailable: ${why}`);
  if (exchange.isRedirect) throw missing('the response is a redirect');
  if (supplied) return supplied;
  await exchange.ended.wait(page.closed);
  const { sent: request, received: response, failure } = exchange;
  if ([204, 205].includes(exchange.status) || exchange.method === 'HEAD') return Buffer.alloc(0);
  if (failure !== undefined || !response) throw missing(failure ?? 'there is no response');
  const isShown = page.context.part(Documents).shownIn(exchange.frame) === exchange;
  try {
    return await page.browser.require('A body').network.responseBody({ request, response, tab: page.id, isShown });
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    if (error.needs)
      throw new UnsupportedError(`Reading the body of ${exchange.url} in this browser`, `It needs ${error.needs}.`);
    throw missing(
      'the browser has not kept it. Read it before the page navigates, and wait or listen for responses before the request is made.',
    );
  }
}

export async function readSizes(exchange: Exchange): Promise<Sizes> {
  await exchange.ended.wait(exchange.page.closed);
  if (!exchange.received) throw new DrivewrightError('Unable to fetch sizes for failed request');
  const { sizes } = exchange;
  if (sizes.responseBodySize || exchange.isRedirect) return sizes;
  // Without `Traffic.follow()`, the browser has not reported the size of a chunked body, so measure the body.
  const body = await readBody(exchange).catch(log.api.dropped('the size is then that which the browser gave'));
  return { ...sizes, responseBodySize: body?.length ?? 0 };
}
