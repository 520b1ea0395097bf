// Writes the method that fills a form and sends it.
import { isExpression } from '../../core/engine/js-source';
import type { Control, Form, Input } from '../../in-page/generate/types';
import { BUILT_IN_NAMES, camelCase, contextsOf, freeName, subjectOf, wordsIn } from '../pages/names';
import type { Generation } from './generation';

/** A control, and the code by which the class refers to it. */
export type Referred = Control & { code?: string };

interface Value {
  name: string;
  type: string;
  isRequired: boolean;
  /** The statement that enters it. */
  enter: (value: string) => string;
}

const INPUTS: Record<Exclude<Input, 'radio'>, [method: string, type: string]> = {
  text: ['fill', 'string'],
  checkbox: ['setChecked', 'boolean'],
  select: ['selectOption', 'string'],
  multiple: ['selectOption', 'string[]'],
  file: ['setInputFiles', 'string | string[]'],
};
const SAYS_LITTLE = /^(submit|go|ok|okay|query|submit query|button|done|next|yes)?$/;
/** In a form this short, every text is needed, whatever its markup says. */
const SHORT_FORM = 3;
const WIDTH = 110;

/** A reserved word, such as `class`, may name a property but not a parameter. */
const canNameVariable = (name: string): boolean => isExpression(`async function () { 'use strict'; let ${name}; }`);

function valuesOf(fields: Referred[], text: (words: string) => string): Value[] {
  const taken = new Set(Object.getOwnPropertyNames(Object.prototype));
  const unique = (names: string[], among = taken): string => {
    const name = freeName(names, among);
    among.add(name);
    return name;
  };
  const texts = fields.filter(({ input }) => input === 'text');
  const needsAll = texts.length <= SHORT_FORM && !fields.some(({ isRequired }) => isRequired);
  const plainName = ({ element, input }: Control): string =>
    camelCase(subjectOf(element).length ? subjectOf(element) : [input ?? '']);
  return fields.flatMap((field): Value | [] => {
    const { input = 'text', code = '', group, isRequired = false } = field;
    if (input !== 'radio') {
      const [method, type] = INPUTS[input];
      // The fields of twins have been told apart already.
      const own = code.replace(/.*\./, '').replace(/(?<=.)(Field|Select|Checkbox|Switch|Upload|Slider)(?=\d*$)/, '');
      const hasTwin = fields.some(
        (other) => other !== field && other.input !== 'radio' && plainName(other) === plainName(field),
      );
      const name = unique([hasTwin ? own : plainName(field), `${own}Value`]);
      return {
        name,
        type,
        isRequired: isRequired || (needsAll && (input === 'text' || (input === 'file' && !texts.length))),
        enter: (value) => `await ${code}.${method}(${value}${field.needsForce ? ', { force: true }' : ''});`,
      };
    }
    const radios = fields.filter((other) => other.group?.name === group?.name && other.input === 'radio');
    if (radios[0] !== field) return [];
    const keys = new Set<string>();
    const choices = radios.map((radio) => ({ key: unique([plainName(radio)], keys), code: radio.code }));
    const pairs = choices.map(({ key, code }) => `${key}: ${code}`);
    const words = [group?.label, group?.name, 'choice'].map(wordsIn).find((one) => one.length) ?? [];
    const object = pairs.join(', ').length < WIDTH / 2 ? `{ ${pairs.join(', ')} }` : `{\n  ${pairs.join(',\n  ')},\n}`;
    return {
      name: unique([camelCase(words.slice(0, 4))]),
      type: choices.map(({ key }) => text(key)).join(' | '),
      isRequired,
      enter: (value) => `await ${object}[${value}].check();`,
    };
  });
}

function methodNames(form: Form, fields: Control[], submit?: Control): string[] {
  const said = submit ? subjectOf(submit.element) : [];
  const about = [
    subjectOf({ ...form.element, attributes: { ...form.element.attributes, class: '' } }),
    ...contextsOf(submit?.element ?? form.element),
  ];
  const subjects = [...about, ...fields.slice(0, 1).map(({ element }) => subjectOf(element))].filter(
    (words) => words.length,
  );
  const isSearch =
    form.element.role === 'search' ||
    fields.some(
      ({ element }) => element.role === 'searchbox' || (fields.length === 1 && subjectOf(element).includes('search')),
    );
  const verb = SAYS_LITTLE.test(said.join(' ')) ? [isSearch ? 'search' : 'submit'] : said;
  const longer = subjects.map((words) => camelCase([...verb, ...words.filter((word) => !verb.includes(word))]));
  const plain = camelCase(verb);
  return BUILT_IN_NAMES.includes(plain) ? [camelCase(['submit', ...verb]), ...longer] : [plain, ...longer];
}

/** A form whose button the class has already has been dealt with, so it gets no second method. */
export function writeForm(generation: Generation, form: Form, controls: Referred[], isNewClass: boolean): void {
  const { writer } = generation;
  const all = form.fields.flatMap((index) => controls[index] ?? []);
  const submit = form.submit === undefined ? undefined : controls[form.submit];
  const sender = submit ?? all.find(({ input }) => input === 'text');
  const fresh = all.filter(({ known }) => known === undefined);
  if (!sender?.code || (sender.known !== undefined && !(isNewClass && fresh.length))) {
    if (fresh.length && !isNewClass)
      generation.notes.push(
        `No method fills ${fresh.map(({ code = '' }) => code.slice('this.'.length)).join(', ')}, which a form has gained.`,
      );
    return;
  }
  const fields = all.filter(({ code }) => code);
  const values = valuesOf(fields, (words) => writer.text(words));
  const [only] = values;
  if (!only) return;
  const name = generation.name(methodNames(form, fields, submit), '()');
  const send = `await ${sender.code}.${submit ? 'click()' : `press(${writer.text('Enter')})`};`;
  const returns = writer.typed('Promise<void>');
  if (values.length === 1) {
    const parameter = only.name === name || !canNameVariable(only.name) ? 'value' : only.name;
    return writer.addMethod(`async ${name}(${parameter}${writer.typed(only.type)})${returns}`, [
      only.enter(parameter),
      send,
    ]);
  }
  const members = values.map(({ name: key, type, isRequired }) => `${key}${isRequired ? '' : '?'}: ${type}`);
  const fitsLine = `async ${name}(values: { ${members.join('; ')} })${returns}`.length < WIDTH;
  const type = fitsLine ? `{ ${members.join('; ')} }` : `{\n  ${members.join(';\n  ')};\n}`;
  const statements = values.map(({ name: key, isRequired, enter }) => {
    const [statement, condition] = [enter(`values.${key}`), `if (values.${key} !== undefined)`];
    if (isRequired) return statement;
    const isLong = condition.length + statement.length > WIDTH + 5 && !statement.includes('\n');
    return `${condition}${isLong ? '\n  ' : ' '}${statement}`;
  });
  writer.addMethod(`async ${name}(values${writer.typed(type)})${returns}`, [...statements, send]);
}
