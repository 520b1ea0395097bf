// The passwords of a recording, and the environment variables that stand for them in the test.
import { escapeRegExp } from '../../base/escape-regexp';
import type { ElementDescription } from '../../in-page/sighting/types';
import { freeName, subjectOf } from '../pages/names';
import { stringCode } from '../source/string-expression';

const HOLDS_SECRET = /PASS|SECRET|TOKEN|_PWD?$|PIN$|KEY$/;
/** A password such as "admin" is also a word in addresses and locators, where it gives nothing away. */
const PLAIN_WORD = /^[a-z]{1,10}$/i;
const SHORTEST = 4;

export class Passwords {
  /** By the name of its variable, each password. */
  readonly variables = new Map<string, string>();

  constructor(
    private readonly env: NodeJS.ProcessEnv,
    private readonly quote: string,
  ) {}

  /** A variable that holds this password already is used. Otherwise it is named after the field. */
  add(password: string, field?: ElementDescription): void {
    if (!password || this.nameOf(password)) return;
    const set = Object.keys(this.env).find(
      (name) => /^[A-Z_][A-Z\d_]*$/.test(name) && HOLDS_SECRET.test(name) && this.env[name] === password,
    );
    const words = (field ? subjectOf(field) : []).filter((word) => /^[a-z]+$/.test(word)).slice(0, 3);
    const own = words.join('_').toUpperCase();
    const name = HOLDS_SECRET.test(own) ? own : 'PASSWORD';
    const taken = new Set([...this.variables.keys(), ...Object.keys(this.env).filter((one) => this.env[one])]);
    this.variables.set(set ?? freeName([name], taken), password);
  }

  /** Whether the text would give a password away. */
  areIn(text: string): boolean {
    return [...this.variables.values()]
      .filter((password) => password.length >= SHORTEST && !PLAIN_WORD.test(password))
      .some((password) => formsOf(password).some((form) => text.includes(form)));
  }

  /** The code for a text that is typed or checked, with a variable in the place of each password. */
  code(text: string): string {
    const whole = this.nameOf(text);
    if (whole) return variableCode(whole);
    const patterns = [...this.variables.values()]
      .filter(({ length }) => length >= SHORTEST)
      .sort((a, b) => b.length - a.length)
      .map((one) => (PLAIN_WORD.test(one) ? `(?<![\\w/@.])${one}(?![\\w/@])` : escapeRegExp(one)));
    const parts = patterns.length ? text.split(new RegExp(`(${patterns.join('|')})`)) : [text];
    const holes = parts.filter((_part, index) => index % 2).map((one) => variableCode(this.nameOf(one) ?? ''));
    const texts = parts.filter((_part, index) => index % 2 === 0);
    return stringCode(texts, holes, this.quote);
  }

  private nameOf(password: string): string | undefined {
    return [...this.variables].find(([, value]) => value === password)?.[0];
  }
}

const variableCode = (name: string): string => `secret(process.env.${name})`;

/** As it is, in JSON, in an address and in a form's query. */
const formsOf = (password: string): string[] => [
  password,
  JSON.stringify(password).slice(1, -1),
  new URLSearchParams({ password }).toString().slice('password='.length),
  encodeURIComponent(Buffer.from(password).toString()),
];
