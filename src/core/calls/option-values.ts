// Validates the values of call options, where a wrong one would be ignored or misread without an error.
import { inspect } from 'node:util';
import { DrivewrightError } from '../../errors';

type Rule = [expected: string, holds: (value: unknown) => boolean];

const oneOf = (...allowed: string[]): Rule => [
  `one of ${allowed.join(', ')}`,
  (value) => allowed.includes(value as string),
];

const [MODIFIER, isModifier] = oneOf('Alt', 'Control', 'ControlOrMeta', 'Meta', 'Shift');
const NUMBER: Rule = ['a number', (value) => !Number.isNaN(Number(value))];
const WHOLE: Rule = ['a whole number', (value) => Number.isInteger(value) && (value as number) >= 0];
const POINT: Rule = [
  'an object with the numbers x and y',
  (value) => ['x', 'y'].every((axis) => Number.isFinite((value as Record<string, unknown>)[axis])),
];

const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];

const RULES: Record<string, Rule> = {
  clickCount: WHOLE,
  delay: NUMBER,
  depth: WHOLE,
  force: FLAG,
  modifiers: [`a list in which each is ${MODIFIER}`, (value) => Array.isArray(value) && value.every(isModifier)],
  position: POINT,
  quality: WHOLE,
  ratio: NUMBER,
  scroll: oneOf('auto', 'none'),
  sourcePosition: POINT,
  steps: WHOLE,
  targetPosition: POINT,
  timeout: NUMBER,
  trial: FLAG,
};

export function checkOptionValues(options: object, accepted: readonly string[] = []): void {
  for (const [name, value] of Object.entries(options)) {
    const [expected, isValid] = ((name === 'timeout' || accepted.includes(name)) && RULES[name]) || [];
    if (value !== undefined && value !== null && isValid && !isValid(value))
      throw new DrivewrightError(`${name}: expected ${expected}, got ${inspect(value)}`);
  }
}
