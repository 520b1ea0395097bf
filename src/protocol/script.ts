import { asReply } from '../in-page/scripts/reply';

export const ELEMENT_KEY = 'element-6066-11e4-a52e-4f735466cecf';
export const SHADOW_KEY = 'shadow-6066-11e4-a52e-4f735466cecf';

/** A tab's top document or a frame in it. BiDi goes by `id`, classic WebDriver by the `path` of iframe elements. */
export interface FrameRef {
  tab: string;
  id: string;
  path: string[];
}

export const topFrame = (tab: string): FrameRef => ({ tab, id: tab, path: [] });

/** With BiDi, `engine` is a sandbox that the page can neither see nor tamper with. */
export type RealmKind = 'engine' | 'page';

/** A script's result: JSON text, then the ids of the elements and windows that it returned. */
export type ScriptReply = [json: string, ...refs: string[]];

export interface Scripts {
  /** Calls the function in `source` with `elements`; it returns a `ScriptReply` or a promise of one. */
  call(frame: FrameRef, source: string, realm: RealmKind, elements?: string[]): Promise<ScriptReply>;
  /** Runs `source` in the engine realm of each new document, where the protocol allows. */
  preload(source: string): Promise<void>;
}

/** An export of `in-page/scripts`. It takes the elements that were sent, then its own arguments, which travel as JSON. */
export type PageScript<R> = (...args: never[]) => R | Promise<R>;

export interface ScriptInput {
  elements?: string[];
  args?: unknown[];
}

export async function runScript<R>(
  scripts: Scripts,
  frame: FrameRef,
  realm: RealmKind,
  script: PageScript<R>,
  { elements, args = [] }: ScriptInput = {},
): Promise<R> {
  const source = `(...elements) => (${asReply.toString()})((${script.toString()})(...elements, ...${JSON.stringify(args)}))`;
  const [json] = await scripts.call(frame, source, realm, elements);
  return JSON.parse(json) as R;
}
