import { isObject, type Json, type JsonObject } from '../json.ts';
import {
  expected,
  type FieldIndex,
  type FieldKind,
  type GraphqlScope,
  type Traits,
} from './kind.ts';

type As = 'relation' | 'image';

/** Relations are stored as the target's UID, which survives moves and renames. */
function uidOf(input: Json): string {
  const uid = isObject(input) ? input.UID : input;
  if (typeof uid !== 'string' || !/^[\w.-]+$/.test(uid)) throw expected("an item's UID", input);
  return uid;
}

const targetType = (as: As, scope: GraphqlScope): string =>
  (as === 'image' && scope.typeName('Image')) || 'Content';

const CHOICE_SCHEMA: JsonObject = { type: 'string', factory: 'Relation Choice' };

/** Left to choose for a single relation, Volto takes an old widget that crashes on any value. */
export const objectBrowser = (mode: 'image' | 'link'): JsonObject => ({
  frontendOptions: { widget: 'object_browser', widgetProps: { mode, return: 'single' } },
});

const indexOf = <T extends Json>(terms: (value: T) => string[]): FieldIndex<T> => ({
  filter: 'RelationFilter',
  terms,
  references: true,
});

const traitsFor = (as: As): Traits => (as === 'image' ? { isPicture: true } : {});

function single(classes: string[], as: As): FieldKind<string> {
  return {
    classes,
    traits: traitsFor(as),
    parse: uidOf,
    graphqlType: (_field, scope) => targetType(as, scope),
    graphqlInput: () => 'ID',
    jsonSchema: () => ({
      ...CHOICE_SCHEMA,
      widgetOptions: objectBrowser(as === 'image' ? as : 'link'),
    }),
    index: () => indexOf((uid) => [uid]),
    toGraphql: (uid, view) => view.references.one(uid, as),
    toRest: (uid, view) => view.references.one(uid, as) as Json,
    relations: (uid) => [uid],
  };
}

function multiple(classes: string[], as: As): FieldKind<string[]> {
  return {
    classes,
    traits: { ...traitsFor(as), refersToMany: true },
    parse(input) {
      if (!Array.isArray(input)) throw expected('a list of items', input);
      return input.filter((entry) => entry !== null).map(uidOf);
    },
    graphqlType: (_field, scope) => `[${targetType(as, scope)}!]!`,
    graphqlInput: () => '[ID!]',
    jsonSchema: () => ({
      type: 'array',
      factory: 'Relation List',
      additionalItems: true,
      uniqueItems: true,
      items: CHOICE_SCHEMA,
    }),
    index: () => indexOf((uids) => uids),
    empty: [],
    toGraphql: (uids, view) => view.references.many(uids, as),
    toRest: (uids, view) => view.references.many(uids, as) as Json,
    relations: (uids) => uids,
  };
}

export const relation = single(['RelationChoice', 'Relation'], 'relation');
export const relationList = multiple(['RelationList'], 'relation');
export const imageReference = single(['ImageReferenceField', 'ImageReference'], 'image');
export const imageReferenceList = multiple(
  ['ImageReferenceList', 'ImageReferenceListField'],
  'image',
);
