import { bool } from './bool.ts';
import { choice } from './choice.ts';
import { date, datetime, time } from './date.ts';
import { file } from './file.ts';
import { image } from './image.ts';
import { dict, json } from './json.ts';
import type { FieldKind, Traits } from './kind.ts';
import { linkUrl } from './link-url.ts';
import { list, set, tuple } from './list.ts';
import { KIND_NAMES, type KindName } from './names.ts';
import { decimal, float, int } from './number.ts';
import { imageReference, imageReferenceList, relation, relationList } from './relation.ts';
import { richText } from './rich-text.ts';
import { row } from './row.ts';
import { ascii, asciiLine, email, password, text, textLine, uri } from './text.ts';
import { createValues, type Values } from './values.ts';

export const values: Values = createValues((field) => kinds[field.kind]);

const kinds: Record<KindName, FieldKind> = {
  textLine,
  text,
  richText,
  ascii,
  asciiLine,
  uri,
  linkUrl,
  email,
  password,
  bool,
  int,
  float,
  decimal,
  date,
  datetime,
  time,
  choice,
  dict,
  json,
  list: list(values),
  set: set(values),
  tuple: tuple(values),
  row: row(values),
  file,
  image,
  relation,
  relationList,
  imageReference,
  imageReferenceList,
};

const NO_TRAITS: Traits = {};

export const traitsOf = ({ kind }: { kind: KindName }): Traits => kinds[kind].traits ?? NO_TRAITS;

/** Matches on the class's own name, since packages re-export these classes under many paths. */
export function kindOfClass(dottedName: string): KindName | undefined {
  const className = dottedName.slice(dottedName.lastIndexOf('.') + 1);
  return KIND_NAMES.find((name) => kinds[name].classes.includes(className));
}
