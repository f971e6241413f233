import type { Field, Scale } from '../definitions.ts';
import { badInput } from '../errors.ts';
import type { Json, JsonObject } from '../json.ts';
import type { LinkResolver } from '../links/link.ts';
import { quoted } from '../text.ts';

/** What other code asks about a kind, in place of its name. */
export interface Traits {
  /** Its value is a stored file. */
  isFile?: true;
  /** Its file is a picture, or the items that it refers to must be. */
  isPicture?: true;
  /** Its value is HTML with a content type, which text search always reads. */
  isRichText?: true;
  /** It is never served. */
  isSecret?: true;
  /** Any text is a value of it, and it can stand for a title. */
  isPlainText?: true;
  isMoment?: true;
  isInteger?: true;
  /** No value means `false`, so a required one may be left out. */
  isSwitch?: true;
  /** Its value is JSON of any shape. */
  isFreeForm?: true;
  /** Its value is a list, whose entries `Field.item` describes. */
  hasEntries?: true;
  /** Its value is an object, whose cells `Field.columns` describes. */
  hasColumns?: true;
  /** Its value is a list of UIDs. */
  refersToMany?: true;
  /** `@types` names its vocabulary beside its type, and not among the widget's options. */
  namesVocabulary?: true;
}

/** Everything that Dexgate knows about one kind of field. `T` is its stored form. */
export interface FieldKind<T extends Json = Json> {
  /** The last part of the zope.schema class names that mean this kind. */
  classes: string[];
  traits?: Traits;
  /** Turns a REST, export or stored value into the stored form, or throws with the cause. */
  parse(input: Json, field: Field): T;
  /** Why a value that a user sends is not allowed. Imports skip this, so as to lose nothing. */
  check?(value: T, field: Field, input: Json): string | undefined;
  /** The GraphQL input type, if it is not the output type. */
  graphqlInput?(field: Field, scope: GraphqlScope): string;
  /** The GraphQL output type; `undefined` for a field that is never served. */
  graphqlType(field: Field, scope: GraphqlScope): string | undefined;
  /** Its `@types` description, apart from what all fields share. */
  jsonSchema(field: Field): JsonObject;
  /** How it is filtered and sorted; `undefined` when it is neither. */
  index?(field: Field): FieldIndex<T> | undefined;
  /** The stored form is served unless these say otherwise. */
  toGraphql?(value: T, view: FieldView): unknown;
  toRest?(value: T, view: FieldView): Json;
  /** Served in place of a missing value, if not `null`. */
  empty?: T;
  /** The words that text search finds. */
  text?(value: T, field: Field): string;
  /** The UIDs of the items that it relates to. */
  relations?(value: T, field: Field): string[];
  /** A copy in which every URL has been through `change`. */
  mapUrls?(value: T, field: Field, change: (url: string) => string): T;
}

export interface FieldIndex<T extends Json = Json> {
  /** The GraphQL input type that filters it. */
  filter: string;
  /** Exact values, for equality and facets. */
  terms?(value: T): string[];
  /** For ranges and order. */
  number?(value: T): number;
  /** For order alone. */
  sortText?(value: T): string;
  /** It has few enough distinct terms to count each. */
  facet?: boolean;
  /** Its terms are UIDs. */
  references?: boolean;
}

export interface GraphqlScope {
  /** Declares an object type for a row's cells and returns its name. */
  rowType(columns: Field[]): string;
  /** The GraphQL name of a portal type, if the model has it. */
  typeName(portalType: string): string | undefined;
}

/** One protocol's way to show other items. Each leaves out what the viewer may not see. */
export interface References<One, Many> {
  one(uid: string, as: 'relation' | 'image'): One;
  many(uids: string[], as: 'relation' | 'image'): Many;
}

/** What a kind needs to show a value to one viewer. */
export interface FieldView {
  field: Field;
  /** The item's own field that holds the value: `field` itself, or the list or row around it. */
  holder: Field;
  itemUrl: string;
  scales: readonly Scale[];
  links: LinkResolver;
  references: References<unknown, unknown>;
}

export function expected(what: string, input: Json): Error {
  return badInput(`expected ${what}, got ${quoted(input)}`);
}
