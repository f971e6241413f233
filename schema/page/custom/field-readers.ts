// A content type's field kinds, read from a block's JSON.
import type { FieldInput } from '../../define.ts';
import { badInput } from '../../errors.ts';
import type { KindName } from '../../fields/names.ts';
import { pascalCase } from '../../graphql/naming.ts';
import { asObject, isObject, type Json, mapValues, own } from '../../json.ts';
import type { BlockContext, Fields, FieldType } from '../block.ts';
import type { PageItem, Picture } from '../host.ts';
import type { Markup } from '../markup.ts';
import { momentOf } from '../parts/dates.ts';
import { follow, readLink } from '../parts/links.ts';
import { readPicture } from '../parts/pictures.ts';
import { wordsOf } from '../parts/values.ts';
import { readText } from '../text/any-text.ts';
import { richHtml } from '../text/rich-html.ts';

interface FieldReader {
  type: FieldType;
  /** A value that does not fit counts as none, since no form has checked a block. */
  read(value: Json | undefined, page: BlockContext): unknown;
}

/** Some widgets store a bare UID. */
const asAddress = (value: Json | undefined): Json | undefined =>
  typeof value === 'string' && /^[0-9a-f]{32}$/.test(value) ? `../resolveuid/${value}` : value;

function numberOf(value: Json | undefined): number | null {
  const number = Number(wordsOf(value) ?? Number.NaN);
  return Number.isFinite(number) ? number : null;
}

function intOf(value: Json | undefined): number | null {
  const number = numberOf(value);
  return number !== null && number === (number | 0) ? number : null;
}

const words: FieldReader = {
  type: 'text',
  read: (value) => wordsOf(isObject(value) ? (value.token ?? value.value) : value),
};
const link: FieldReader = { type: 'text', read: (value, { host }) => readLink(value, host).link };
const json: FieldReader = { type: 'json', read: (value) => value ?? null };
const picture: FieldReader = {
  type: 'picture',
  read: (value, { host }) => readPicture(asAddress(value), host),
};
const item: FieldReader = {
  type: 'item',
  read: (value, { host }) => readLink(asAddress(value), host).target,
};

const many = (entry: FieldReader): FieldReader => ({
  type: { listOf: entry.type },
  read: (value, page) =>
    [value ?? []].flat().flatMap((one) => [entry.read(one, page)].filter((read) => read !== null)),
});

const READERS: Partial<Record<KindName, FieldReader>> = {
  ...{ textLine: words, text: words, ascii: words, asciiLine: words, email: words },
  ...{ choice: words, decimal: words, date: words, time: words },
  ...{ uri: link, linkUrl: link, json, dict: json },
  ...{ image: picture, imageReference: picture, imageReferenceList: many(picture) },
  ...{ relation: item, relationList: many(item) },
  bool: { type: 'flag', read: (value) => value === true },
  int: { type: 'int', read: intOf },
  float: { type: 'float', read: numberOf },
  datetime: { type: 'moment', read: momentOf },
  richText: {
    type: 'markup',
    read: (value, page) =>
      typeof value === 'string' ? richHtml(value, page) : readText(value, page),
  },
  file: {
    type: 'text',
    read(value, { host }) {
      const found = follow(asAddress(value), host);
      return typeof found !== 'object'
        ? null
        : 'item' in found
          ? (found.file() ?? null)
          : found.external;
    },
  },
};

function readerOf(owner: string, name: string, input: FieldInput): FieldReader {
  if (typeof input !== 'object' || input === null)
    throw badInput(`${owner}, field ${name}: write it as { kind: 'textLine' }.`);
  const { kind, item: entry = { kind: 'textLine' }, columns = {} } = input;
  if (kind === 'list' || kind === 'set' || kind === 'tuple')
    return many(readerOf(owner, name, entry));
  if (kind === 'row') {
    const rowName = `${owner}${pascalCase(name)}Row`;
    if (Object.keys(columns).length === 0)
      throw badInput(`${owner}, field ${name}: a row needs columns.`);
    const { fields, read } = fieldsReader(rowName, columns);
    return {
      type: { name: rowName, fields },
      read: (value, page) => (isObject(value) ? read(value, page) : null),
    };
  }
  const reader = own(READERS, kind);
  if (reader) return reader;
  const kinds = [...Object.keys(READERS), 'list', 'row'].join(', ');
  throw badInput(
    `${owner}, field ${name}: a block cannot have the kind "${kind}". Use one of ${kinds}.`,
  );
}

export function fieldsReader(owner: string, inputs: Readonly<Record<string, FieldInput>>) {
  const readers = mapValues(inputs, (input, name) => ({ input, ...readerOf(owner, name, input) }));
  const fields: Fields = mapValues(readers, ({ type, input }) => ({
    type,
    about: input.description ?? input.title,
  }));
  const read = (data: Json, page: BlockContext): Record<string, unknown> =>
    mapValues(readers, (reader, name) =>
      reader.read(own(asObject(data), name) ?? reader.input.default, page),
    );
  return { fields, read };
}

interface KindValues {
  bool: boolean;
  int: number | null;
  float: number | null;
  json: Json;
  dict: Json;
  richText: Markup | null;
  image: Picture | null;
  imageReference: Picture | null;
  imageReferenceList: Picture[];
  relation: PageItem | null;
  relationList: PageItem[];
}

type ValueOf<F> = F extends { kind: 'list' | 'set' | 'tuple' }
  ? NonNullable<F extends { item: infer Entry } ? ValueOf<Entry> : string>[]
  : F extends { columns: infer Columns }
    ? FieldValues<Columns> | null
    : F extends { kind: infer Kind extends keyof KindValues }
      ? KindValues[Kind]
      : string | null;

export type FieldValues<F> = { -readonly [Name in keyof F]: ValueOf<F[Name]> };
