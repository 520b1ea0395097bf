// Writes snapshots in the viewer's tree format: a text, `[tag, attributes, ...children]`, or `[[snapshots ago, node]]`
// for a node of an earlier snapshot of the same frame. Nodes are numbered in post-order.
import { parseUrl } from '../../base/parse-url';
import type { NodeState } from '../../in-page/snapshot/types';
import type { DocumentSnapshot, DomNode } from '../recording';

type Attributes = Record<string, string>;
type Written = string | [[number, number]] | [string, Attributes, ...Written[]];

const CUT_NOTE = 'This snapshot is incomplete: the page is larger than a trace can hold.';
const CUT_STYLE =
  'position:fixed;inset:auto 0 0;z-index:2147483647;padding:8px;background:#fd5;color:#000;font:14px sans-serif';
/** Older viewers write tag and attribute names into HTML unescaped, so a crafted name could run a script. */
const SAFE_NAME = /^[^\s"'<>/=]+$/;
const ACTIVE_ATTRIBUTE = /^(on|__playwright|srcdoc$|http-equiv$|shadowroot|integrity$|autoplay$|autofocus$)/i;
const SCRIPT_URL = /^[\0- ]*javascript:/i;

export const pageId = (page: number): string => `page@${page}`;

export const frameId = (page: number, owner?: DocumentSnapshot['owner']): string =>
  owner ? `frame@${owner.document}x${owner.node}` : `frame@${page}`;

/** Escapes `<` in CSS, since inside an `<svg>` the HTML parser looks for tags in a style's text. */
const escapeCss = (css: string): string => css.replace(/<(?=[a-z/!])/gi, '\\3c ');

function stateAttributes(state: NodeState): Attributes {
  const all = {
    __playwright_value_: state.value,
    __playwright_checked_: state.checked,
    __playwright_selected_: state.selected,
    __playwright_scroll_top_: state.scrollTop || undefined,
    __playwright_scroll_left_: state.scrollLeft || undefined,
    __playwright_current_src__: state.currentSrc,
    __playwright_popover_open_: state.popover,
    __playwright_dialog_open_: state.dialog,
    __playwright_bounding_rect__: state.box && JSON.stringify(state.box),
    __playwright_custom_elements__: state.defined?.join(),
  };
  return Object.fromEntries(
    Object.entries(all).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]])),
  );
}

function attributesOf({ name, attributes, state }: DomNode): Attributes {
  const safe: Attributes = {};
  for (const key in attributes) {
    const value = attributes[key] ?? '';
    if (SAFE_NAME.test(key) && !ACTIVE_ATTRIBUTE.test(key) && !SCRIPT_URL.test(value.replace(/[\t\n\r]/g, '')))
      safe[key] = value;
  }
  // The viewer opens the `<dialog>` itself, which throws if it is open already.
  if (state.dialog) delete safe.open;
  // The copy is UTF-8, whatever the page was.
  if (name === 'META') delete safe.charset;
  if (name === 'LINK' && !/\bstylesheet\b/i.test(safe.rel ?? '')) delete safe.rel;
  return Object.keys(state).length ? { ...safe, ...stateAttributes(state) } : safe;
}

/** The snapshots of one frame, in the order in which they are written. */
export class FrameWriter {
  private readonly places = new WeakMap<DomNode, [snapshot: number, node: number]>();
  private snapshots = -1;
  private nodes = 0;

  constructor(private readonly hasFile: (url: string) => boolean) {}

  /** The viewer outlines the elements that are marked with the name of the snapshot. */
  write(snapshot: DocumentSnapshot, targets: number[][], snapshotName: string): Written {
    this.snapshots++;
    this.nodes = 0;
    const marked = new Set(targets.map(([id]) => id));
    const above = new Set(targets.flat());

    const write = (node: DomNode | string): Written => {
      if (typeof node === 'string') return this.counted(node);
      const place = above.has(node.id) ? undefined : this.places.get(node);
      if (place) return [[this.snapshots - place[0], place[1]]];
      const [tag, attributes, children] = this.parts(node, snapshot);
      if (marked.has(node.id)) attributes.__playwright_target__ = snapshotName;
      const written = this.counted([tag, attributes, ...children.map(write)]);
      if (!above.has(node.id)) this.places.set(node, [this.snapshots, this.nodes - 1]);
      return written;
    };

    const [top, ...sheets] = snapshot.root.children.filter((node) => typeof node !== 'string');
    const html = top?.name === 'HTML' ? top : undefined;
    const children = [this.counted(['BASE', { href: snapshot.baseUrl }])];
    for (const node of [...(html?.children ?? (top ? [top] : [])), ...sheets]) children.push(write(node));
    if (snapshot.isCut) children.push(this.counted(['DIV', { style: CUT_STYLE }, this.counted(CUT_NOTE)]));
    return ['HTML', html ? attributesOf(html) : {}, ...children];
  }

  private counted(node: Written): Written {
    this.nodes++;
    return node;
  }

  private parts(node: DomNode, { document, baseUrl }: DocumentSnapshot): [string, Attributes, DomNode['children']] {
    const { id, name, state, children } = node;
    if (name === '#shadow-root') return ['TEMPLATE', { __playwright_shadow_root_: 'open' }, children];
    if (name === '#sheet') return ['TEMPLATE', { __playwright_style_sheet_: state.css ?? '' }, []];
    const attributes = attributesOf(node);
    if (name === 'IFRAME' || name === 'FRAME') {
      return [name, { ...attributes, src: `/snapshot/${frameId(0, { document, node: id })}` }, []];
    }
    if (state.css === undefined) return [SAFE_NAME.test(name) ? name : 'SPAN', attributes, children];
    if (name !== 'LINK') return [name, attributes, [escapeCss(state.css)]];
    const { href = '', rel = '', ...rest } = attributes;
    const keepsLink =
      /alternate/i.test(rel) || (state.prefersFile && this.hasFile(parseUrl(href, baseUrl)?.href ?? ''));
    return keepsLink ? [name, attributes, []] : ['STYLE', { ...rest, 'data-href': href }, [escapeCss(state.css)]];
  }
}
