// Turns the recorded steps into the body of a test, and the classes and fields that it needs. It changes no file.
import { basename } from 'node:path';
import { parseUrl } from '../../base/parse-url';
import type { Action, ChosenFile, PageState, Target } from '../../in-page/recorder/types';
import { targetCode } from '../pages/code';
import { pathOf } from '../pages/identify';
import { freeName, variableOf } from '../pages/names';
import { INVISIBLE, stringCode } from '../source/string-expression';
import { actionCode, type Writing } from './action-code';
import type { Catalogue } from './catalogue';
import { Locating, type Place } from './locate';
import { keyOf, PageClasses, type Owner } from './page-classes';
import { Passwords } from './passwords';
import { effectsOf, isAssertion, isOfBrowser, type BrowserAction, type RecordedStep } from './steps';
import { tidy, type Tidied } from './tidy';
import { awaitedRequest, waitsFor, type Wait } from './waits';
import { wrap } from './wrap';

export interface PlanOptions {
  unmask: (masked: number[]) => string;
  background: Set<string>;
  quote?: string;
  /** The fixture for a class. Without one, the test makes the page object itself. By default each class has one. */
  fixtureOf?: (owner: Owner) => string | undefined;
  /** Writes each locator out, for when the page objects cannot be written. */
  isFlat?: boolean;
}

export interface Plan {
  /** The statements. One may have several lines. */
  body: string[];
  fixtures: string[];
  /** The classes that the test uses on its first page, and those that it constructs. */
  used: Owner[];
  constructed: Owner[];
  /** The classes to create or add to. */
  changed: Owner[];
  /** By the name of its variable, each password. */
  passwords: Map<string, string>;
  /** By its path in the test's folder of files, the content of each upload. */
  uploads: Map<string, string | undefined>;
  notRecorded: string[];
  /** What the tester should look at, although it was recorded. */
  warnings: string[];
}

interface Tab {
  variable: string;
  current?: Owner;
  /** Its address when `current` was chosen, without the query. It is cleared when the tab gets a new document. */
  route?: string;
  /** A click has led to this document, and nothing has waited for its `load` event. */
  mayBeLoading?: boolean;
  instances: Map<Owner, string>;
}

/** The constant for the folder of the files that the test uploads. */
export const FILES = 'files';
const RESERVED = ['test', 'expect', 'secret', 'join', 'dirname', 'page', 'context', 'dialog', 'response', FILES];
const ASKS_FOR_SECRET = /passw|passcode|passphrase|\bpin\b|secret|token/i;

const routeOf = ({ url }: PageState): string => url.replace(/\?[^#]*/g, '').replace(/#(?!!?\/).*/, '');

class Planner {
  readonly plan: Plan;
  private readonly quote: string;
  private readonly passwords: Passwords;
  private readonly classes: PageClasses;
  private readonly locating: Locating;
  private readonly tabs = new Map<number, Tab>([[0, { variable: 'page', instances: new Map() }]]);
  private readonly names = new Set(RESERVED);
  /** Waits that end after a later step, since the tester checked something meanwhile. */
  private waits: { after: RecordedStep; end: () => void }[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly options: PlanOptions,
  ) {
    this.quote = options.quote ?? "'";
    this.passwords = new Passwords(process.env, this.quote);
    this.classes = new PageClasses(catalogue, this.passwords);
    this.locating = new Locating(this.classes, this.text, this.quote);
    const lists = { body: [], fixtures: [], used: [], constructed: [], changed: [], notRecorded: [], warnings: [] };
    this.plan = { ...lists, passwords: this.passwords.variables, uploads: new Map() };
  }

  write(recorded: RecordedStep[]): Plan {
    for (const step of recorded) this.notePasswords(step);
    for (const { action } of recorded) if (action.kind === 'goto') this.classes.typed.add(action.url);
    const steps = tidy(recorded);
    for (const [index, tidied] of steps.entries()) {
      const { step } = tidied;
      const next = steps.slice(index + 1).find((one) => one.step.tab === step.tab)?.step;
      this.writeStep(tidied, next, index === steps.length - 1);
    }
    this.endWaits(() => true);
    const isBuiltIn = (name: string): number => Number(name === 'page' || name === 'context');
    this.plan.fixtures.sort((a, b) => isBuiltIn(b) - isBuiltIn(a));
    this.plan.changed = this.classes.owners.filter(({ created, fields }) => created ?? fields.length);
    return this.plan;
  }

  private readonly text = (text: string): string => stringCode([text], [], this.quote);

  private notePasswords(step: RecordedStep): void {
    const { action, target } = step;
    if ('masked' in action && action.masked)
      this.passwords.add(this.options.unmask(action.masked), target?.description);
    for (const { message, answer } of effectsOf(step, 'dialog'))
      if (ASKS_FOR_SECRET.test(message)) this.passwords.add(answer?.text ?? '');
  }

  private writeStep({ step, upload }: Tidied, next: RecordedStep | undefined, isLast: boolean): void {
    const { action } = step;
    const obstacle = action.kind === 'unrecorded' ? action.what : this.obstacleTo(step);
    if (obstacle) return this.leaveOut(obstacle);
    const tab = this.tabs.get(step.tab) ?? this.openTab(step.tab);
    const statements = isOfBrowser(step) ? undefined : this.onPage(step, tab);

    const navigates = isOfBrowser(step) || effectsOf(step, 'arrival').some((one) => one.tab === step.tab);
    const closes = action.kind === 'close' || effectsOf(step, 'closed').some((one) => one.tab === step.tab);
    // No class is started for a page that the tester merely passes.
    const stays = next ? !isOfBrowser(next) : isLast || !isOfBrowser(step);
    const reached = navigates && !closes ? this.destination(step, tab, stays) : undefined;
    const before = step.page && !this.options.isFlat ? this.classes.matching(step.page) : [];
    const changesPage = !!reached?.canVerify && reached !== tab.current && !before.includes(reached);

    this.beginWaits(step, changesPage);
    const chooser =
      upload && this.declare('chooser', `${this.pageOf(step.tab)}.waitForEvent(${this.text('filechooser')})`);
    const isOpened = !statements && this.inBrowser(action as BrowserAction, step.tab, reached);
    this.plan.body.push(...(statements ?? []).map(wrap));
    if (chooser && upload.action.kind === 'upload') {
      this.beginWaits(upload, false);
      this.plan.body.push(`await (await ${chooser}).setFiles(${this.files(upload.action.files)});`);
    }
    this.endWaits((after) => after === step || after === upload || !isAssertion(after));

    for (const { tab: id, isNewDocument } of effectsOf(step, 'arrival')) {
      const own = this.tabs.get(id);
      if (own && isNewDocument) Object.assign(own, { route: undefined, mayBeLoading: true });
    }
    if (isOfBrowser(step))
      Object.assign(tab, { route: undefined, current: isOpened ? reached : undefined, mayBeLoading: false });
    const isWaiting = this.waits.length > 0;
    if (reached && step.after && !isWaiting) this.enter(step.tab, reached, step.after);
  }

  private obstacleTo(step: RecordedStep): string | undefined {
    const { action, target, frames } = step;
    const what = `${isAssertion(step) ? 'a check' : `a step (${action.kind})`}`;
    if (!this.tabs.has(step.tab) && action.kind !== 'goto') return `${what} in a tab that the test does not open`;
    if (action.kind === 'goto')
      return this.passwords.areIn(action.url) ? 'going to an address that holds a password' : undefined;
    if (isOfBrowser(step)) return undefined;
    if (frames.includes(undefined)) return `${what} in a frame that had gone before it could be found`;
    if (!step.page) return `${what} on a page that had gone before it could be read`;
    if (!target && action.kind !== 'press') return `${what} on an element that is not in the document`;
    const { finders, row, item, matches } = target ?? {};
    const inRow = [row?.criteria, row?.finders, action.kind === 'expectRow' && row?.values];
    const written = keyOf([finders, matches, inRow, item?.hasText, item?.finders]);
    return this.passwords.areIn(written) ? `${what} on an element that is found by a password` : undefined;
  }

  private leaveOut(what: string): void {
    const line = this.passwords.areIn(what)
      ? 'a step whose description holds a password'
      : what.replace(INVISIBLE, ' ');
    this.plan.notRecorded.push(line);
    this.plan.body.push(`// Not recorded: ${line}.`);
  }

  /** The class of the page that the step leads to. */
  private destination(step: RecordedStep, tab: Tab, mayCreate: boolean): Owner | undefined {
    const { after } = step;
    if (!after || this.options.isFlat) return undefined;
    const isNewDocument = isOfBrowser(step) || effectsOf(step, 'arrival').some((one) => one.isNewDocument);
    if (!mayCreate) return this.classes.matching(after)[0];
    return this.classFor(after, isNewDocument ? { ...tab, route: undefined } : tab);
  }

  /** A page may change its title or hide its heading, as behind a dialog, and still be the same page. */
  private classFor(state: PageState, { current, route }: Tab): Owner {
    const matching = this.classes.matching(state);
    const isSame = current && route === routeOf(state) && (!matching.length || matching.includes(current));
    return isSame ? current : this.classes.classOf(state);
  }

  private enter(id: number, owner: Owner, state: PageState): void {
    const tab = this.tabs.get(id) as Tab;
    if (tab.current !== owner && owner.canVerify) this.plan.body.push(`await ${this.instance(id, owner)}.verify();`);
    Object.assign(tab, { current: owner, route: routeOf(state) });
  }

  private onPage(step: RecordedStep, tab: Tab): string[] {
    const { target, tab: id } = step;
    const [action, state] = [step.action as Action, step.page as PageState];
    if (!this.options.isFlat) this.enter(id, this.classFor(state, tab), state);
    const followsLink = target?.description.tag === 'a' && effectsOf(step, 'arrival').some(({ isDirect }) => isDirect);
    if (tab.mayBeLoading && state.ranScripts && !isAssertion(step) && !followsLink) {
      this.plan.body.push(`await ${this.pageOf(id)}.waitForLoadState();`);
      tab.mayBeLoading = false;
    }
    const writing: Writing = {
      text: this.text,
      value: (text, masked) => this.passwords.code(masked ? this.options.unmask(masked) : text),
      files: (files) => this.files(files),
      causedRequest: !!awaitedRequest(step, this.options.background),
    };
    if (action.kind === 'unrecorded') return [];
    if (!target) return actionCode(`${this.pageOf(id)}.keyboard`, action as Action & { kind: 'press' }, writing);
    const { row } = target;
    const containsRow = (table: Target, cells: Record<string, string>): string[] => [
      `await expect(${this.locate(step, table, 'table')}).toContainRow(${this.locating.record(cells)});`,
    ];
    if (action.kind === 'expectRow') return row ? containsRow(row.table, row.values) : [];
    // To find a row by a cell and then check that cell would say the same thing twice.
    if (action.kind === 'expectText' && row?.column && row.criteria[row.column] === action.text)
      return containsRow(row.table, row.criteria);
    const locator = this.locate(step, target, 'element');
    if (action.kind === 'drag') return [`await ${locator}.dragTo(${this.locate(step, action.to, 'element')});`];
    return actionCode(locator, action, writing);
  }

  private locate({ tab: id, page, frames: around }: RecordedStep, target: Target, kind: 'element' | 'table'): string {
    const frames = around as Target[];
    const { current } = this.tabs.get(id) as Tab;
    if (!current || this.options.isFlat) {
      const chain = targetCode({ frames: frames.map(({ finders }) => finders), finders: target.finders }, this.quote);
      return kind === 'table' ? `new Table(${this.pageOf(id)}.${chain})` : `${this.pageOf(id)}.${chain}`;
    }
    const place: Place = { pages: [current, ...this.classes.matching(page as PageState)], frames };
    const count = (): number => this.classes.owners.flatMap(({ fields }) => fields).length;
    const before = count();
    const { owner, code } = this.locating[kind](target, place);
    if (target.isByPosition && !target.item && count() > before)
      this.plan.warnings.push(`${owner.name}${code} can be found only by its position. Give the element a test id.`);
    return this.instance(id, owner) + code;
  }

  /** Returns whether the statement has verified the page too. */
  private inBrowser(action: BrowserAction, id: number, reached?: Owner): boolean {
    const { baseURL } = this.catalogue;
    const { body } = this.plan;
    if (action.kind === 'goto' && reached?.path !== undefined && parseUrl(reached.path, baseURL)?.href === action.url)
      return !!body.push(`await ${this.instance(id, reached)}.open();`);
    const page = this.pageOf(id);
    if (action.kind === 'goto') {
      const path = pathOf(action.url, baseURL);
      if (parseUrl(path, baseURL)?.href.length !== action.url.length)
        this.plan.warnings.push(`What looked like a password or a token was left out of the address ${path}.`);
      body.push(`await ${page}.goto(${this.text(path)});`);
    } else if (action.kind === 'traverse')
      body.push(
        ...Array<string>(Math.abs(action.delta)).fill(`await ${page}.${action.delta < 0 ? 'goBack' : 'goForward'}();`),
      );
    else body.push(`await ${page}.${action.kind}();`);
    return false;
  }

  private beginWaits(step: RecordedStep, changesPage: boolean): void {
    for (const { tab, opener, hasLoaded, seenAt } of effectsOf(step, 'popup')) {
      // A tab that opens only to download shows nothing.
      if (!hasLoaded) continue;
      const isOwn = opener !== undefined && this.tabs.has(opener);
      const source = isOwn ? this.pageOf(opener) : this.fixture('context');
      const promise = this.declare('opened', `${source}.waitForEvent(${this.text(isOwn ? 'popup' : 'page')})`);
      const end = (): unknown =>
        this.tabs.set(tab, {
          variable: this.declare('popup', `await ${promise}`),
          mayBeLoading: true,
          instances: new Map(),
        });
      this.waits.push({ after: seenAt.tab === tab ? step : seenAt, end });
    }
    const pageOf = (tab: number): string => this.pageOf(this.tabs.has(tab) ? tab : step.tab);
    const known = {
      ...step,
      effects: step.effects.filter(({ kind, tab }) => kind === 'download' || kind === 'popup' || this.tabs.has(tab)),
    };
    if (effectsOf(known, 'dialog').length < effectsOf(step, 'dialog').length)
      this.leaveOut('the answer to a dialog that a new tab showed as it opened');
    const { passwords, text, options } = this;
    const waits: Wait[] = waitsFor(known, { pageOf, text, passwords, background: options.background, changesPage });
    for (const { name, start, end, effect } of waits) {
      const promise = this.declare(name, start);
      this.waits.push({ after: effect.seenAt, end: () => this.plan.body.push(end(promise)) });
    }
  }

  private endWaits(isDue: (after: RecordedStep) => boolean): void {
    const due = this.waits.filter(({ after }) => isDue(after));
    this.waits = this.waits.filter((wait) => !due.includes(wait));
    for (const { end } of due) end();
  }

  private files(files: ChosenFile[]): string {
    const { uploads } = this.plan;
    const codes = files.map(({ name: given, base64 }) => {
      const name = basename(given.replaceAll('\\', '/')).replace(/^\.*$/, 'file');
      let path = name;
      for (let number = 2; uploads.has(path) && uploads.get(path) !== base64; number++) path = `${number}/${name}`;
      uploads.set(path, base64);
      return `join(${FILES}, ${this.text(path)})`;
    });
    return codes.length === 1 ? codes.join() : `[${codes.join(', ')}]`;
  }

  private openTab(id: number): Tab {
    const tab = { variable: this.declare('tab', `await ${this.fixture('context')}.newPage()`), instances: new Map() };
    this.tabs.set(id, tab);
    return tab;
  }

  private pageOf(id: number): string {
    return id ? (this.tabs.get(id) as Tab).variable : this.fixture('page');
  }

  private instance(id: number, owner: Owner): string {
    const { instances } = this.tabs.get(id) as Tab;
    const { fixtureOf = ({ name }) => variableOf(name) } = this.options;
    if (!instances.has(owner)) {
      const fixture = id ? undefined : fixtureOf(owner);
      if (!id) this.plan.used.push(owner);
      if (!fixture && !this.plan.constructed.includes(owner)) this.plan.constructed.push(owner);
      const name = variableOf(owner.name);
      const names = id ? [`${this.pageOf(id)}${owner.name}`] : [name];
      instances.set(
        owner,
        fixture ? this.fixture(fixture) : this.declare(names, `new ${owner.name}(${this.pageOf(id)})`),
      );
    }
    return instances.get(owner) as string;
  }

  private fixture(name: string): string {
    if (!this.plan.fixtures.includes(name)) this.plan.fixtures.push(name);
    this.names.add(name);
    return name;
  }

  private declare(wanted: string | string[], value: string): string {
    const name = freeName([wanted].flat(), this.names);
    this.names.add(name);
    this.plan.body.push(`const ${name} = ${value};`);
    return name;
  }
}

export function planTest(steps: RecordedStep[], catalogue: Catalogue, options: PlanOptions): Plan {
  return new Planner(catalogue, options).write(steps);
}
