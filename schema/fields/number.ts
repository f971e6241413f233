import type { Field } from '../definitions.ts';
import type { Json } from '../json.ts';
import { isExact } from '../numbers.ts';
import { expected, type FieldKind } from './kind.ts';

const NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function numeral(input: Json, what: string): string {
  const text = typeof input === 'number' || typeof input === 'string' ? String(input).trim() : '';
  if (!NUMERAL.test(text) || !Number.isFinite(Number(text))) throw expected(what, input);
  return text;
}

export const fitsInt32 = (value: number): boolean => (value | 0) === value;

const isWide = (field: Field): boolean =>
  field.wide === true ||
  [field.min, field.max, field.default].some((n) => typeof n === 'number' && !fitsInt32(n));

export const isServedWide = (field: Field): boolean => field.hasWideValues || isWide(field);

function check(
  value: number | string,
  { min = -Infinity, max = Infinity }: Field,
): string | undefined {
  if (Number(value) < min) return `Value is too small: the least is ${min}.`;
  return Number(value) > max ? `Value is too big: the most is ${max}.` : undefined;
}

export const int: FieldKind<number> = {
  classes: ['Int'],
  check,
  traits: { isInteger: true },
  parse(input) {
    const text = numeral(input, 'a whole number');
    const value = Number(text);
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER)
      throw expected(`a whole number up to ${Number.MAX_SAFE_INTEGER}`, input);
    if (!Number.isInteger(value) || !isExact(text)) throw expected('a whole number', input);
    return value;
  },
  graphqlType: (field) => (isServedWide(field) ? 'Float' : 'Int'),
  // An editor's large value must not invalidate the `Int` variables of every client.
  graphqlInput: (field) => (isWide(field) ? 'Float' : 'Int'),
  jsonSchema: () => ({ type: 'integer', factory: 'Integer' }),
  index: (field) => ({ filter: isWide(field) ? 'FloatFilter' : 'IntFilter', number: Number }),
};

export const float: FieldKind<number> = {
  classes: ['Float'],
  check,
  parse: (input) => Number(numeral(input, 'a number')),
  graphqlType: () => 'Float',
  jsonSchema: () => ({ type: 'number', factory: 'Floating-point number' }),
  index: () => ({ filter: 'FloatFilter', number: Number }),
};

/** Kept as text, so that `19.90` stays exact. */
export const decimal: FieldKind<string> = {
  classes: ['Decimal'],
  check: (value, field, input) =>
    // Its last digits were lost when the request was read.
    typeof input === 'number' && Math.abs(input) > Number.MAX_SAFE_INTEGER
      ? 'Value has too many digits for a JSON number. Send it as text.'
      : check(value, field),
  parse: (input) => numeral(input, 'a decimal number'),
  graphqlType: () => 'Decimal',
  jsonSchema: () => ({ type: 'number', factory: 'Floating-point number' }),
  index: () => ({ filter: 'DecimalFilter', number: Number }),
};
