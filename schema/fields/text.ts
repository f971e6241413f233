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

function stringKind(classes: string[], schema: JsonObject): FieldKind<string> {
  return {
    classes,
    parse,
    graphqlType: () => 'String',
    jsonSchema: () => ({ type: 'string', ...schema }),
    text: (value) => value,
  };
}

function lineKind(classes: string[], schema: JsonObject): FieldKind<string> {
  return { ...stringKind(classes, schema), index: () => lineIndex };
}

export const textLine = lineKind(['TextLine'], { factory: 'Text line (String)' });
export const text = stringKind(['Text', 'SourceText'], { factory: 'Text', widget: 'textarea' });
export const ascii = stringKind(['ASCII', 'Bytes', 'NativeString'], {
  factory: 'Text',
  widget: 'textarea',
});
export const asciiLine = lineKind(
  ['ASCIILine', 'BytesLine', 'NativeStringLine', 'Id', 'DottedName'],
  {
    factory: 'Text line (String)',
  },
);
export const email = lineKind(['Email'], { factory: 'Email', widget: 'email' });
export const uri = lineKind(['URI'], { factory: 'URL', widget: 'url' });

/** Stored and exported, but never served, indexed or searched. */
export const password: FieldKind<string> = {
  classes: ['Password'],
  parse,
  graphqlType: () => undefined,
  jsonSchema: () => ({ type: 'string', factory: 'Password', widget: 'password' }),
  toRest: () => null,
  toGraphql: () => null,
};
