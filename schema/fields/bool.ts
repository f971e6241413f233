import { expected, type FieldKind } from './kind.ts';

export const bool: FieldKind<boolean> = {
  classes: ['Bool'],
  traits: { isSwitch: true },
  parse(input) {
    const word = typeof input === 'object' ? '' : String(input).toLowerCase();
    if (['true', '1', 'yes', 'on'].includes(word)) return true;
    if (['false', '0', 'no', 'off'].includes(word)) return false;
    throw expected('true or false', input);
  },
  graphqlType: () => 'Boolean',
  jsonSchema: () => ({ type: 'boolean', factory: 'Yes/No' }),
  index: () => ({
    filter: 'BooleanFilter',
    terms: (value) => [String(value)],
    number: Number,
    facet: true,
  }),
};
