import type { Field } from '../definitions.ts';
import { isObject, type Json, type JsonObject } from '../json.ts';
import { languageName, sortable } from '../text.ts';
import { expected, type FieldKind } from './kind.ts';

type Token = string | number | boolean;

/** A title is kept beside the token when it came from a vocabulary that only Plone has. */
type Choice = Token | { token: Token; title: string };

const isToken = (value: Json | undefined): value is Token =>
  value !== undefined && typeof value !== 'object';

const tokenOf = (value: Choice): string => String(typeof value === 'object' ? value.token : value);

function titleOf(value: Choice, field: Field): string {
  const token = tokenOf(value);
  const declared = field.terms?.find((term) => term.token === token)?.title;
  if (declared !== undefined) return declared;
  if (typeof value === 'object') return value.title;
  return field.vocabulary?.endsWith('Languages') ? languageName(token) : token;
}

export const choice: FieldKind<Choice> = {
  classes: ['Choice'],
  traits: { namesVocabulary: true },
  parse(input, field) {
    if (isToken(input)) return input;
    if (!isObject(input) || !isToken(input.token)) throw expected('a choice', input);
    const { token, title } = input;
    return typeof title === 'string' && title !== titleOf(token, field) ? { token, title } : token;
  },
  check(value, { terms }) {
    if (!terms || value === '' || terms.some((term) => term.token === tokenOf(value)))
      return undefined;
    return `Value must be one of ${terms
      .slice(0, 20)
      .map((term) => term.token)
      .join(', ')}.`;
  },
  graphqlType: () => 'String',
  jsonSchema({ terms }) {
    const listed: JsonObject = terms
      ? {
          choices: terms.map((term) => [term.token, term.title]),
          enum: terms.map((term) => term.token),
          enumNames: terms.map((term) => term.title),
        }
      : {};
    return { type: 'string', factory: 'Choice', ...listed };
  },
  index: () => ({
    filter: 'StringFilter',
    terms: (value) => (value === '' ? [] : [tokenOf(value)]),
    sortText: (value) => sortable(tokenOf(value)),
    facet: true,
  }),
  toGraphql: tokenOf,
  toRest: (value, view) =>
    value === '' ? value : { title: titleOf(value, view.field), token: tokenOf(value) },
  text: titleOf,
};
