// Describes the document to Node. After the first time it walks only what has changed.
import { OVERLAY_TAG } from '../picker/overlay-tag';
import { targetsOf } from '../targets';
import {
  attributesOf,
  firstChild,
  isShownFrame,
  nextSibling,
  nodeName,
  nodeType,
  parentOrHost,
  shadowRoot,
} from './dom';
import { STATE_READERS, stateOf } from './node-state';
import { Sheets, type Rules } from './sheets';
import type { NodeState, SentElement, SentNode, SnapshotReply, SnapshotRequest, WithFrames } from './types';

interface Known {
  id: number;
  name: string;
  /** Whether Node has it, and all below it, as it is now. */
  isSent: boolean;
  isPopover?: boolean;
  /** Stands for everything about it that can change without a mutation. */
  signature?: string;
}

/** Up to this many elements, each is checked for a new scroll position or shadow root. Beyond it, the likely ones. */
const CHECKED_IN_FULL = 3000;
/** The viewer parses the copy as HTML, and parsers flatten whatever lies deeper. */
const DEEPEST = 500;
const MOST_FRAMES = 30;
const MOST_TARGETS = 50;
/** What an element costs in a reply besides its name and attributes. */
const ELEMENT_SIZE = 20;
const { ELEMENT_NODE, TEXT_NODE, CDATA_SECTION_NODE } = Node;
const LEFT_OUT = new Set([
  'SCRIPT',
  'script',
  'NOSCRIPT',
  'DRIVEWRIGHT-OUTLINE',
  OVERLAY_TAG.toUpperCase(),
  OVERLAY_TAG,
]);
const STYLED = new Set(['STYLE', 'style', 'LINK']);
const CHILDLESS = new Set([...STYLED, 'IFRAME', 'TEXTAREA']);
const ASSET_FILE = /\.(css|woff2?|ttf|otf|png|jpe?g|gif|webp|avif|svg)([?#]|$)/i;

export class Snapshotter {
  private readonly known = new WeakMap<object, Known>();
  private readonly all = new Set<Node>();
  private readonly watched = new Set<Node>();
  private readonly defined = new Set<string>();
  private readonly assets = new Set<string>();
  private readonly sheets = new Sheets();
  private readonly observer = new MutationObserver((records) => this.noteMutations(records));
  private readonly name = `${performance.timeOrigin}-${Math.random()}`;
  private replies = 0;
  private ids = 0;
  private charactersLeft = 0;
  private isCut = false;

  private get version(): string {
    return `${this.name}-${this.replies}`;
  }

  /** Whether this is the snapshotter whose last reply Node has. */
  follows(version: string | undefined): boolean {
    return version === this.version;
  }

  stop(): void {
    this.observer.disconnect();
  }

  take({ call, limit }: SnapshotRequest): WithFrames<SnapshotReply> {
    const targets = targetsOf(call).slice(0, MOST_TARGETS).map(lineage);
    this.charactersLeft = limit;
    this.sheets.beginRound();
    this.noteMutations(this.observer.takeRecords());
    // An action may have just scrolled these, and their scroll events have not fired yet.
    for (const node of targets.flat()) this.recheck(node);
    for (const node of this.all.size <= CHECKED_IN_FULL ? this.all : this.watched) this.recheck(node);

    const root = this.describe(document, '#document', 0);
    const frames = this.watchedNamed<Element>('IFRAME', 'FRAME').filter(isShownFrame).slice(0, MOST_FRAMES);
    const idOf = (node: Node): number => this.known.get(node)?.id ?? 0;
    const isWhole = !this.replies++;
    const value: SnapshotReply = {
      version: this.version,
      isWhole,
      isCut: this.isCut,
      url: location.href,
      baseUrl: document.baseURI,
      doctype: document.compatMode === 'BackCompat' ? undefined : 'html',
      viewport: { width: innerWidth, height: innerHeight },
      root,
      targets: targets.map((nodes) => nodes.map(idOf)),
      frames: frames.map(idOf),
      assets: this.newAssets(),
      passwords: this.watchedNamed<HTMLInputElement>('INPUT').flatMap(
        ({ type, value }) => (type === 'password' && value) || [],
      ),
    };
    return { value, frames };
  }

  private watchedNamed<Found extends Node>(...names: string[]): Found[] {
    return [...this.watched].filter((node) => names.includes(this.known.get(node)?.name ?? '')) as Found[];
  }

  private newAssets(): string[] {
    const loaded = this.watchedNamed<HTMLImageElement>('IMG').flatMap((image) =>
      image.naturalWidth ? image.currentSrc : [],
    );
    for (const { name, initiatorType } of performance.getEntriesByType('resource') as PerformanceResourceTiming[]) {
      if (initiatorType === 'css' || (ASSET_FILE.test(name) && !/^(fetch|xml)/.test(initiatorType))) loaded.push(name);
    }
    return loaded.filter((url) => /^(http|blob|file)/.test(url) && !this.assets.has(url) && this.assets.add(url));
  }

  private noteMutations(records: MutationRecord[]): void {
    for (const { target, addedNodes } of records) {
      this.markChanged(target);
      for (const node of addedNodes) this.forgetBelow(node);
    }
  }

  /** Nothing reports what happened to a node while it was out of the document. */
  private forgetBelow(node: Node): void {
    const known = this.known.get(node);
    if (!known) return;
    known.isSent = false;
    const shadow = known.name.startsWith('#') ? null : shadowRoot(node);
    if (shadow) this.forgetBelow(shadow);
    for (let child = firstChild(node); child; child = nextSibling(child)) this.forgetBelow(child);
  }

  private markChanged(changed: Node): void {
    for (let node: Node | undefined = changed; node; node = parentOrHost(node)) {
      const known = this.known.get(node);
      if (known) known.isSent = false;
    }
  }

  private recheck(node: Node): void {
    const known = this.known.get(node);
    if (!known) return;
    if (!node.isConnected) {
      this.all.delete(node);
      this.watched.delete(node);
    } else if (known.isSent && this.inspect(node, known).signature !== known.signature) this.markChanged(node);
  }

  private inspect(
    node: Node,
    { name, isPopover = false }: Known,
  ): { state?: NodeState; shadow?: ShadowRoot | null; signature?: string } {
    if (name.startsWith('#'))
      return {
        signature: this.adopted(node)
          .map(([, rules]) => rules.revision)
          .join(),
      };
    const element = node as HTMLStyleElement;
    if (STYLED.has(name)) {
      const rules = this.sheets.read(element.sheet);
      return { state: rules && { css: rules.css, prefersFile: rules.prefersFile }, signature: `${rules?.revision}` };
    }
    const [state, shadow] = [stateOf(element, name, isPopover), shadowRoot(node)];
    const isDefined = name.includes('-') && element.matches(':defined');
    if (isDefined) this.defined.add(element.localName);
    return {
      state,
      shadow,
      signature: state || shadow || isDefined ? JSON.stringify([state, !!shadow, isDefined]) : undefined,
    };
  }

  private adopted(root: Node): [CSSStyleSheet, Rules][] {
    // Firefox lets a sandbox read `adoptedStyleSheets` only through `wrappedJSObject`.
    const { adoptedStyleSheets = [] } = (root as { wrappedJSObject?: Document }).wrappedJSObject ?? (root as Document);
    const found: [CSSStyleSheet, Rules][] = [];
    for (let index = 0; index < adoptedStyleSheets.length; index++) {
      const sheet = adoptedStyleSheets[index] as CSSStyleSheet;
      const rules = this.sheets.read(sheet);
      if (rules) found.push([sheet, rules]);
    }
    return found;
  }

  private register(subject: object, name: string): Known {
    const known = { id: ++this.ids, name, isSent: false };
    this.known.set(subject, known);
    if (name === '#document' || name === '#shadow-root') this.listen(subject as Node);
    return known;
  }

  private listen(root: Node): void {
    this.observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    root.addEventListener(
      'scroll',
      ({ target }) =>
        this.watched.add(target === document ? (document.scrollingElement ?? document) : (target as Node)),
      {
        capture: true,
        passive: true,
      },
    );
  }

  private describe(node: Node, name: string, depth: number): SentNode {
    const known = this.known.get(node) ?? this.register(node, name);
    if (known.isSent) return known.id;
    const isRoot = name.startsWith('#');
    const attributes = isRoot ? {} : attributesOf(node as Element);
    // Frameworks copy a field's value into its attribute.
    if (attributes.value && attributes.type?.toLowerCase() === 'password') attributes.value = '***';
    known.isPopover = 'popover' in attributes;
    const { state, shadow, signature } = this.inspect(node, known);
    known.signature = signature;
    known.isSent = true;
    this.all.add(node);
    if (signature !== undefined || known.isPopover || STATE_READERS.has(name) || name.includes('-'))
      this.watched.add(node);

    this.charactersLeft -= ELEMENT_SIZE + name.length + (state?.css?.length ?? 0) + (state?.value?.length ?? 0);
    for (const key in attributes) this.charactersLeft -= key.length + (attributes[key]?.length ?? 0);
    if (this.charactersLeft < 0 || depth > DEEPEST) return this.cut(known);

    const sent: SentElement = [known.id, name, attributes, state ?? 0];
    if (shadow) sent.push(this.describe(shadow, '#shadow-root', depth + 1));
    if (!CHILDLESS.has(name)) this.addChildren(sent, node, depth + 1);
    if (isRoot) for (const [sheet, rules] of this.adopted(node)) sent.push(this.describeSheet(sheet, rules));
    if (name === 'BODY' && this.defined.size) sent[3] = { ...state, defined: [...this.defined] };
    return sent;
  }

  private addChildren(sent: SentElement, parent: Node, depth: number): void {
    for (let child = firstChild(parent); child; child = nextSibling(child)) {
      const type = nodeType(child);
      if (type === TEXT_NODE || type === CDATA_SECTION_NODE) {
        const text = (child as Text).data;
        this.charactersLeft -= text.length;
        if (this.charactersLeft >= 0) sent.push(text);
      } else if (type === ELEMENT_NODE) {
        const name = nodeName(child);
        if (!LEFT_OUT.has(name)) sent.push(this.describe(child, name, depth));
      }
      if (this.charactersLeft >= 0) continue;
      this.isCut = true;
      return;
    }
  }

  private describeSheet(sheet: CSSStyleSheet, { css, revision }: Rules): SentNode {
    const known = this.known.get(sheet) ?? this.register(sheet, '#sheet');
    if (known.signature === `${revision}`) return known.id;
    known.signature = `${revision}`;
    return (this.charactersLeft -= css.length) < 0 ? this.cut(known) : [known.id, '#sheet', {}, { css }];
  }

  private cut({ id, name }: Known): SentElement {
    this.isCut = true;
    return [id, name, {}, 0];
  }
}

function lineage(element: Element): Node[] {
  const nodes: Node[] = [];
  for (let node: Node | undefined = element; node; node = parentOrHost(node)) nodes.push(node);
  return nodes;
}
