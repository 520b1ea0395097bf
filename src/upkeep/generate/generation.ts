// What the parts of `generate` share while they write one class.
import type { ElementDescription } from '../../in-page/sighting/types';
import type { ClassWriter } from '../pages/class-writer';
import type { ModelClass } from '../pages/classes';
import { contextsOf, fieldName, freeName, nameWith } from '../pages/names';
import type { PageObjects } from '../pages/page-objects';
import type { Coverage } from './coverage';
import type { Surveyors } from './surveyors';

export class Generation {
  readonly writer: ClassWriter;
  /** The members that have been added, as a test would write them. */
  readonly added: string[] = [];
  readonly notes: string[] = [];
  private readonly taken: Set<string>;

  constructor(
    readonly project: PageObjects,
    readonly surveyors: Surveyors,
    readonly coverage: Coverage,
    cls: ModelClass,
  ) {
    this.writer = project.writer(cls);
    this.taken = project.namesIn(cls);
  }

  /** Takes the first of these names that is free. */
  name(wanted: string[], suffix = ''): string {
    const name = freeName(wanted, this.taken);
    this.taken.add(name);
    this.added.push(name + suffix);
    return name;
  }

  /** Each twin is named after what sets it apart, as with `billingStreetField` and `shippingStreetField`. */
  names(elements: ElementDescription[]): string[] {
    const plain = elements.map((element) => nameWith(element));
    const contexts = elements.map((element) => contextsOf(element).map((words) => words.join(' ')));
    return elements.map((element, index) => {
      const twins = contexts.filter((_own, at) => at !== index && plain[at] === plain[index]);
      const own = (contexts[index] ?? []).filter((words) => words && !twins.some((others) => others.includes(words)));
      // As with "Last 7 days" and "Last 30 days".
      const numbered = nameWith(element, [], true);
      const apart = twins.length ? [numbered, ...own.map((words) => nameWith(element, words.split(' ')))] : [];
      const free = apart.filter((name) => name !== plain[index] && !this.taken.has(name));
      return this.name([...free, fieldName(element, this.taken)]);
    });
  }
}
