// Writes what the survey of a page and its frames has found into the class.
import { coreOf } from '../../api/core-of';
import type { Page } from '../../api/public-types';
import { counted } from '../../base/counted';
import type { CoreFrame } from '../../core/frame';
import type { Control, Located, PageSurvey } from '../../in-page/generate/types';
import type { Finder } from '../../in-page/picker/finder';
import type { ModelClass } from '../pages/classes';
import { locatorOf } from '../pages/code';
import type { IdentityPlan } from '../pages/identify';
import { membersMatching } from '../pages/match';
import { nameWith } from '../pages/names';
import type { Generation } from './generation';
import { reuseComponents } from './reuse';
import { writeForm, type Referred } from './write-form';
import { writeList, writeTable } from './write-rows';

export const MOST_CONTROLS = 200;
const MOST_FRAMES = 10;

interface Surveyed {
  survey: PageSurvey;
  controls: Referred[];
  frame: CoreFrame;
  parent?: Surveyed;
  iframe?: Located;
  /** The code of the frame's field, once it has one. */
  on?: string;
}

const isNew = ({ finders }: Partial<Located>): boolean => !!finders;

export class PageWriter {
  private readonly documents: Surveyed[] = [];
  private framesLeftOut = 0;

  constructor(
    private readonly generation: Generation,
    private readonly page: Page,
    private readonly deadline: number,
  ) {}

  /** A new class comes with the plan for its identity. */
  async write(identity?: IdentityPlan): Promise<void> {
    const { generation, page } = this;
    const { writer, coverage, project } = generation;
    if (identity?.locator) writer.addIdentity(identity, await this.heading(identity.locator.finders));
    const components = await reuseComponents(generation, page);
    await this.survey(coreOf(page).mainFrame, []);

    const all = this.documents.flatMap((document) => document.controls.map((control) => ({ document, control })));
    for (const { control } of all)
      if (coverage.members[control.known ?? -1]?.kind === 'locator')
        control.code = coverage.codeOf(control.known, writer.cls);
    const fresh = all.filter(({ control }) => isNew(control));
    const names = generation.names(fresh.map(({ control }) => control.element));
    const addField = (control: Referred): void => {
      const index = fresh.findIndex((one) => one.control === control);
      const [name, { document } = {}, { finders, isClosed, isByPosition }] = [names[index], fresh[index], control];
      if (!name || !document || !finders || control.code) return;
      const comment = [isClosed && 'hidden at first', isByPosition && 'by position'].filter(Boolean).join(', ');
      writer.addField(name, { finders }, { on: this.codeOf(document), comment });
      control.code = `this.${name}`;
    };
    const landmark = identity && !identity.locator ? this.landmark() : undefined;
    if (landmark) addField(landmark);
    if (identity && landmark) writer.addIdentity(identity, landmark.code);
    for (const { control } of fresh) addField(control);
    const [table] = this.documents.flatMap((document) =>
      document.survey.tables.map((one) => writeTable(generation, one, isNew(one) ? this.codeOf(document) : undefined)),
    );
    if (identity && !identity.locator && !landmark) writer.addIdentity(identity, table && `${table}.root`);
    for (const document of this.documents) {
      const { lists, forms } = document.survey;
      for (const list of lists)
        writeList(generation, list, components, list.known === undefined ? this.codeOf(document) : undefined);
      for (const form of forms) writeForm(generation, form, document.controls, !!identity);
    }
    this.noteWhatIsLeft(project.latest(writer.cls));
  }

  /** The code of the field for the main heading, which a base class may have. */
  private async heading(finders: Finder[]): Promise<string> {
    const { generation, page } = this;
    const inherited = generation.coverage.members.filter(
      (one) => one.kind === 'locator' && !one.isInline && one.count === 1,
    );
    const [member] = await membersMatching(inherited, locatorOf(page, { finders }));
    if (member) return ['this', ...member.names].join('.');
    const name = generation.name(['heading', 'pageHeading']);
    generation.writer.addField(name, { finders });
    return `this.${name}`;
  }

  /** For a page with no heading: the button of its largest form, or else its first field or button. */
  private landmark(): Referred | undefined {
    const { controls = [], survey } = this.documents[0] ?? {};
    const submits = survey?.forms
      .toSorted((a, b) => b.fields.length - a.fields.length)
      .map(({ submit }) => controls[submit ?? -1]);
    const isOwn = ({ element: { kind, area = '', box }, isClosed, isByPosition }: Control): boolean =>
      !/content|file|toggle/.test(kind) &&
      !!box &&
      !isClosed &&
      !isByPosition &&
      !/navigation|banner|contentinfo|dialog/.test(area);
    return [...(submits ?? []), ...controls].find(
      (control) => control && (control.code ?? control.finders) && isOwn(control),
    );
  }

  private async survey(frame: CoreFrame, frames: Finder[][], parent?: Surveyed, iframe?: Located): Promise<void> {
    const { surveyors } = this.generation;
    const used = this.documents.reduce((sum, { controls }) => sum + controls.length, 0);
    const survey = await surveyors.ask(frame, 'survey', MOST_CONTROLS - used);
    const document = { survey, controls: survey.controls, frame, parent, iframe };
    this.documents.push(document);
    for (const inner of survey.frames) {
      const { steps } = coreOf(locatorOf(this.page, { frames, finders: inner.finders })).contentFrame().query;
      const place = this.documents.length <= MOST_FRAMES ? await surveyors.placeOf(steps) : undefined;
      if (!place) this.framesLeftOut++;
      else {
        await surveyors.settle(place.frame, Math.min(this.deadline, Date.now() + 1000));
        await this.survey(place.frame, [...frames, inner.finders], document, inner);
      }
    }
  }

  /** A frame gets its field when something in it does. */
  private codeOf(document: Surveyed): string | undefined {
    const { generation } = this;
    const { iframe, parent } = document;
    if (document.on || !iframe || !parent) return document.on;
    const member = generation.coverage.members[iframe.known ?? -1];
    const known = generation.coverage.codeOf(iframe.known, generation.writer.cls);
    if (known) return (document.on = member?.kind === 'frame' ? known : `${known}.contentFrame()`);
    const on = this.codeOf(parent);
    const [name = ''] = generation.names([iframe.element]);
    generation.writer.addField(name, iframe, { on, isFrame: true });
    return (document.on = `this.${name}`);
  }

  private noteWhatIsLeft(cls: ModelClass): void {
    const { notes, coverage } = this.generation;
    const surveys = this.documents.map(({ survey }) => survey);
    const placed = surveys.flatMap(({ controls }) => controls).filter(({ isByPosition }) => isByPosition).length;
    if (placed)
      notes.push(`Found only by position, and marked so: ${counted(placed, 'field')}. A test id would last longer.`);
    const lacking = surveys.flatMap((survey) => survey.lacking);
    for (const key of new Set(lacking.map(({ known }) => known))) {
      const { names = [], component = cls } = coverage.members[key] ?? {};
      const controls = lacking.filter(({ known }) => known === key).map(({ element }) => nameWith(element));
      notes.push(
        `What is inside ${names.join('.')} is left to ${component.name}, which has no field for ${controls.join(', ')}.`,
      );
    }
    const sum = (kind: keyof PageSurvey['leftOut']): number =>
      surveys.reduce((total, { leftOut }) => total + leftOut[kind], 0);
    const [hidden, beyond, lost] = [sum('hidden'), sum('beyondLimit'), sum('withoutLocator')];
    if (hidden) notes.push(`Left out: ${counted(hidden, 'hidden control')}.`);
    if (beyond)
      notes.push(
        `Left out: ${counted(beyond, 'element')} beyond the limit of ${MOST_CONTROLS} controls, 30 tables and 30 lists.`,
      );
    if (lost) notes.push(`Left out: ${counted(lost, 'element')} that no lasting locator finds.`);
    if (this.framesLeftOut)
      notes.push(
        `Left out: ${counted(this.framesLeftOut, 'frame')}, not loaded or beyond the limit of ${MOST_FRAMES}.`,
      );
  }
}
