// Workarounds for Firefox ESR 140. Once BiDi has set a tab's viewport, it pauses each new document to set it again, and
// often never resumes it. So the viewport is set in other ways.
import { log } from '../../base/log';
import { readViewport, untilMediaMatches } from '../../in-page/scripts/document';
import { sizeTab } from '../../in-page/scripts/firefox/tabs';
import type { Bidi } from '../../protocol/bidi/socket';
import type { RawCommand, Size } from '../../protocol/connection';
import type { HttpReply } from '../../protocol/http-client';
import { runScript, topFrame } from '../../protocol/script';
import { FirefoxBidi } from './bidi';
import { inTurn, overClassic } from './privileged';

const SAVED_TYPES = /^(text\/csv|application\/(octet-stream|g?zip|x-tar|msword|vnd\.))/;

/** Firefox 140 reports no downloads, so a navigation that became one would seem to be pending for ever. */
function endNavigationsThatDownload(bidi: Bidi): void {
  bidi.on('network.responseStarted', ({ context, navigation, response }) => {
    if (!navigation || response.status >= 300) return;
    const disposition = response.headers.find(({ name }) => name.toLowerCase() === 'content-disposition')?.value.value;
    if (!/^\s*attachment/i.test(disposition ?? '') && !SAVED_TYPES.test(response.mimeType)) return;
    bidi.deliver('browsingContext.navigationAborted', { context, navigation, url: response.url });
  });
}

/** Firefox 140 runs preload scripts in a document that was just replaced, and logs the failure as a page error. */
function hidePreloadErrors(bidi: Bidi): void {
  const { interceptEvent } = bidi;
  bidi.interceptEvent = (method, params) =>
    (method === 'log.entryAdded' && !!(params as { text?: string }).text?.includes('"__bidi_args"')) ||
    !!interceptEvent?.(method, params);
}

export class OlderFirefoxBidi extends FirefoxBidi {
  private readonly sizes = new Map<string, string>();

  open(firstTab: string): Promise<void> {
    this.on('tabClosed', (tab) => this.sizes.delete(tab));
    endNavigationsThatDownload(this.bidi);
    hidePreloadErrors(this.bidi);
    return super.open(firstTab);
  }

  /** Queues `driver`'s commands behind privileged scripts, since a tab that it opens is being sized meanwhile. */
  raw(command: RawCommand, userContext?: string): Promise<HttpReply> {
    return inTurn(this.transport, () => super.raw(command, userContext));
  }

  async setViewport(tab: string, size: Size | null): Promise<void> {
    const wanted = JSON.stringify(size);
    if ((this.sizes.get(tab) ?? 'null') === wanted) return;
    // A session that can wipe has system access.
    const sizing = this.wipe ? overClassic(this.transport)(sizeTab, tab, size) : size && this.fitWindow(tab, size);
    await sizing?.catch(log.protocol.dropped("BiDi's way is left"));
    if (size && !(await this.reaches(tab, size))) await super.setViewport(tab, size);
    this.sizes.set(tab, wanted);
  }

  private async fitWindow(tab: string, size: Size): Promise<void> {
    const [inner, outer] = await Promise.all([
      runScript(this, topFrame(tab), 'engine', readViewport),
      this.transport.send<Size>('GET', '/window/rect'),
    ]);
    if (inner.width === size.width && inner.height === size.height) return;
    const rect = { width: outer.width + size.width - inner.width, height: outer.height + size.height - inner.height };
    await this.transport.send('POST', '/window/rect', rect);
  }

  /** Whether the tab has the size. A window has a minimum size, and the driver does not resize a popup's. */
  private async reaches(tab: string, { width, height }: Size): Promise<boolean> {
    const frame = topFrame(tab);
    try {
      await runScript(this, frame, 'engine', untilMediaMatches, {
        args: [`(width: ${width}px) and (height: ${height}px)`],
      });
      const now = await runScript(this, frame, 'engine', readViewport);
      return now.width === width && now.height === height;
    } catch (error) {
      log.protocol.dropped('the next document of a tab gets its size')(error);
      return !!this.wipe;
    }
  }
}
