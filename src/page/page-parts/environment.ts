// What a page's scripts find around them: the test's scripts and functions, and the media that it emulates.
import { arrange, type Disposable } from '../arrange';
import { Media, type MediaOptions } from '../emulation/media';
import { addTag, type TagOptions } from '../scripts/add-tag';
import { ExposedFunctions, type Exposed } from '../scripts/exposed-functions';
import { addInitScript, type InitScript } from '../scripts/init-scripts';
import { PageWithNetwork } from './network';

const TAG_OPTIONS = ['url', 'path', 'content'];

export abstract class PageWithEnvironment extends PageWithNetwork {
  /** Runs `script` in each new document and frame of this tab, before the page's own scripts. */
  addInitScript<Arg>(...args: [script: InitScript<Arg>, arg?: Arg]): Promise<Disposable> {
    return addInitScript(this.tab.owner, this.tab, args);
  }

  /** Lets this tab's scripts call `callback` as `window[name]`, which returns a promise. */
  exposeFunction(name: string, callback: Exposed): Promise<Disposable> {
    return this.tab.owner.part(ExposedFunctions).add(this.tab, name, callback);
  }

  /** Adds a `<script>` to the current document, and waits until it has run. */
  addScriptTag(tag: TagOptions & { type?: string } = {}): Promise<void> {
    const spec = { kind: 'action', options: tag as object, accepts: [...TAG_OPTIONS, 'type'] } as const;
    return this.run('addScriptTag', spec, (call) => addTag(call, { ...tag, kind: 'script' }));
  }

  /** Adds a style sheet to the current document, and waits until it applies. */
  addStyleTag(tag: TagOptions = {}): Promise<void> {
    const spec = { kind: 'action', options: tag as object, accepts: TAG_OPTIONS } as const;
    return this.run('addStyleTag', spec, (call) => addTag(call, { ...tag, kind: 'style' }));
  }

  /** Changes what media queries answer. An option left out stays as it is, and `null` undoes one. */
  emulateMedia(options: MediaOptions = {}): Promise<void> {
    const { owner } = this.tab;
    return arrange(owner, 'emulateMedia()', () => owner.part(Media).emulate(options, this.tab));
  }
}
