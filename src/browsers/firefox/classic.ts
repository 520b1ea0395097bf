import { UnsupportedError } from '../../errors';
import { pressInPopup } from '../../in-page/scripts/firefox/dialogs';
import { ClassicConnection } from '../../protocol/classic/connection';
import { ignoreCodes } from '../../protocol/classify-error';
import type { PickerKey, Size } from '../../protocol/connection';
import type { FrameRef, RealmKind, ScriptReply } from '../../protocol/script';
import type { Transport } from '../../protocol/transport';
import type { SessionSettings } from '../settings';
import { inTurn, overClassic } from './privileged';
import { TRAITS } from './traits';
import { setUpWipe } from './wipe';

export class FirefoxClassic extends ClassicConnection {
  constructor(
    transport: Transport,
    private readonly settings: SessionSettings,
  ) {
    super(transport, TRAITS);
  }

  async open(firstTab: string): Promise<void> {
    await super.open(firstTab);
    this.wipe = await setUpWipe(this.transport);
  }

  /** The viewport is set by measuring the page, which in phone mode is not as wide as the window. */
  async setViewport(tab: string, size: Size | null): Promise<void> {
    if (this.settings.devicePrefs?.['dom.meta-viewport.enabled'])
      throw new UnsupportedError('The option `isMobile` in Firefox without WebDriver BiDi', 'Use a small `viewport`.');
    await super.setViewport(tab, size);
  }

  async pressInPicker(tab: string, key: PickerKey): Promise<boolean> {
    const pressing = this.focus.inTab(tab, () => overClassic(this.transport)(pressInPopup, tab, key));
    return !!(await pressing.catch(ignoreCodes('unsupported operation')));
  }

  /** Waits for privileged scripts, during which geckodriver would list the browser's windows in place of the tabs. */
  tabs(): Promise<string[]> {
    return inTurn(this.transport, () => super.tabs());
  }

  /** Firefox gives a classic script its own global object. `window.eval` gets the page's, unless a CSP forbids it. */
  call(frame: FrameRef, source: string, realm: RealmKind, elements?: string[]): Promise<ScriptReply> {
    const inPage = `(() => { try { return window.eval(${JSON.stringify(source)}); } catch { return ${source}; } })()`;
    return super.call(frame, realm === 'page' ? inPage : source, realm, elements);
  }
}
