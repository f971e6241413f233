// The kinds whose value is one string.
import type { Json, JsonObject } from '../json.ts';
import { sortable } from '../text.ts';
import { expected, type FieldIndex, type FieldKind } from './kind.ts';

function parse(input: Json): string {
  if (typeof input === 'string') return input;
  if (typeof input === 'number') return String(input);
  throw expected('text', input);
}

const lineIndex: FieldIndex<string> = {
  filter: 'StringFilter',
  terms: (value) => (value === '' ? [] : [value]),
  sortText: sortable,
};

/** A pattern that the text must match, and what to say if it does not. */
type Rule = [RegExp, string];

const ONE_LINE: Rule = [/^[^\r\n]*$/, 'Value must be one line.'];
const ASCII: Rule = [/^\p{ASCII}*$/u, 'Value must be ASCII.'];
const EMAIL: Rule = [
  /^[^\s@<>,;"]+@[^\s@<>,;".]+(\.[^\s@<>,;".]+)*$/,
  'The specified email is not valid.',
];
const URI: Rule = [/^[a-z][a-z0-9+.-]*:\S+$/i, 'The specified URI is not valid.'];

/** Browsers skip white space and control characters within a scheme. */
const runsScript = (url: string): boolean =>
  /^(javascript|vbscript|data):/i.test(url.replace(/[\s\p{Cc}]/gu, ''));

function stringKind(classes: string[], schema: JsonObject, ...rules: Rule[]): FieldKind<string> {
  return {
    classes,
    parse,
    check(value, field, input) {
      if (typeof input !== 'string') return 'Object is of wrong type.';
      if ((field.kind === 'uri' || field.kind === 'linkUrl') && runsScript(value))
        return 'A URL that runs a script is not allowed.';
      return value === '' ? undefined : rules.find(([pattern]) => !pattern.test(value))?.[1];
    },
    graphqlType: () => 'String',
    jsonSchema: () => ({ type: 'string', ...schema }),
    text: (value) => value,
  };
}

function lineKind(classes: string[], schema: JsonObject, ...rules: Rule[]): FieldKind<string> {
  return { ...stringKind(classes, schema, ONE_LINE, ...rules), index: () => lineIndex };
}

const LINE = { factory: 'Text line (String)' };
const AREA = { factory: 'Text', widget: 'textarea' };

const plain = (kind: FieldKind<string>): FieldKind<string> => ({
  ...kind,
  traits: { isPlainText: true },
});

export const textLine = plain(lineKind(['TextLine'], LINE));
export const text = plain(stringKind(['Text', 'SourceText'], AREA));
export const ascii = plain(stringKind(['ASCII', 'Bytes', 'NativeString'], AREA, ASCII));
export const asciiLine = plain(
  lineKind(['ASCIILine', 'BytesLine', 'NativeStringLine', 'Id', 'DottedName'], LINE, ASCII),
);
export const email = lineKind(['Email'], { factory: 'Email', widget: 'email' }, EMAIL);
export const uri = lineKind(['URI'], { factory: 'URL', widget: 'url' }, URI);

/** Stored and exported, but never served, indexed or searched. */
export const password: FieldKind<string> = {
  classes: ['Password'],
  traits: { isSecret: true },
  parse,
  graphqlType: () => undefined,
  jsonSchema: () => ({ type: 'string', factory: 'Password', widget: 'password' }),
  toRest: () => null,
  toGraphql: () => null,
};
