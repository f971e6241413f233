// Joins a model's SDL to its resolvers.

import { makeExecutableSchema } from '@graphql-tools/schema';
import { assertValidSchema, type GraphQLSchema, parse } from 'graphql';
import { badInput, messageOf } from '../../schema/errors.ts';
import { blockSdl } from '../../schema/graphql/block-sdl.ts';
import { planBlockTypes } from '../../schema/graphql/block-types.ts';
import { withoutTakenMutations, withPlainNames } from '../../schema/graphql/later-names.ts';
import { type PlannedObject, type PlannedType, planSchema } from '../../schema/graphql/plan.ts';
import { printSdl, TYPES_FILTER } from '../../schema/graphql/sdl.ts';
import type { Model } from '../../schema/model.ts';
import { type BlockKinds, STOCK_KINDS } from '../../schema/page/kinds.ts';
import { INDEX, is } from '../catalog/query.ts';
import type { Addon } from '../site/addons/definition.ts';
import { collectionSearch } from '../site/search/criteria.ts';
import type { Item } from '../store/records.ts';
import { addonResolvers } from './addons.ts';
import { paced } from './budget/paced-schema.ts';
import { Connection, type Paging } from './connection.ts';
import type { Context } from './context.ts';
import { type SearchArguments, type TypeFilters, toSearch, typeFiltersOf } from './filters.ts';
import { bodyResolvers } from './resolvers/body.ts';
import { changeResolvers } from './resolvers/changes.ts';
import { connectionFields, facetResolvers } from './resolvers/connections.ts';
import { contentFields, fieldResolver } from './resolvers/content.ts';
import { contentMutations, typeMutations } from './resolvers/edit-content.ts';
import { modelMutations } from './resolvers/edit-model.ts';
import { editingResolvers } from './resolvers/editing.ts';
import { eventResolvers } from './resolvers/events.ts';
import { findResolvers } from './resolvers/find.ts';
import { modelResolvers } from './resolvers/model.ts';
import { peopleResolvers } from './resolvers/people.ts';
import { pictureResolvers } from './resolvers/pictures.ts';
import { findItem, queryResolvers } from './resolvers/query.ts';
import { scalarResolvers } from './resolvers/scalars.ts';
import { settingsResolvers } from './resolvers/settings.ts';
import { teamworkResolvers } from './resolvers/teamwork.ts';
import { valueResolvers } from './resolvers/values.ts';
import { wayfindingResolvers } from './resolvers/wayfinding.ts';
import type { QueryContentArgs } from './resolvers.generated.ts';

type ResolverMap = Record<string, Record<string, unknown>>;

const results = (item: Item, args: SearchArguments & Paging, { gate }: Context): Connection =>
  new Connection(gate, toSearch(gate, args, collectionSearch(gate, item)), args);

function typeResolvers(
  { name, contentType: { portalType }, fields, one, all, isCollection }: PlannedType,
  filters: TypeFilters,
): ResolverMap {
  const targets = filters.get(one)?.targets;
  return {
    [name]: {
      ...contentFields,
      ...Object.fromEntries(fields.map((entry) => [entry.name, fieldResolver(entry.field.name)])),
      ...(isCollection && { results }),
    },
    [`${name}Connection`]: connectionFields,
    Query: {
      [one](_: unknown, args: QueryContentArgs, { gate }: Context): Item | null {
        const item = findItem(gate, args);
        return item?.portalType === portalType ? item : null;
      },
      [all]: (_: unknown, args: SearchArguments & Paging, { gate }: Context): Connection =>
        new Connection(
          gate,
          toSearch(gate, args, { query: is(INDEX.type, portalType) }, targets),
          args,
        ),
    },
  };
}

const rowResolvers = ({ name, fields }: PlannedObject): ResolverMap => ({
  [name]: Object.fromEntries(
    fields.map((entry) => [entry.name, (row: Record<string, unknown>) => row[entry.field.name]]),
  ),
});

/** What a server's configuration adds to every model's schema. */
export interface Extensions {
  addons: readonly Addon[];
  blockKinds: BlockKinds;
}

function build(model: Model, { addons, blockKinds }: Extensions): GraphQLSchema {
  const plan = planSchema(model);
  const names = new Map(plan.types.map(({ contentType, name }) => [contentType.portalType, name]));
  const filters = typeFiltersOf(plan.types);
  const abstract = { __resolveType: (item: Item) => names.get(item.portalType) };
  const added = addons.flatMap((addon) => (addon.graphql ?? []).map((part) => ({ addon, part })));
  const blocks = planBlockTypes(blockKinds);
  const sdl = [printSdl(plan), blockSdl(blocks), ...added.map(({ part }) => part.typeDefs)];
  const parsed = withoutTakenMutations(parse(sdl.join('\n'), { noLocation: true }));
  const { document, nameOf } = withPlainNames(parsed, [
    TYPES_FILTER,
    ...blocks.map(({ name }) => `_${name}`),
  ]);
  const renamed = (resolvers: object) =>
    Object.fromEntries(Object.entries(resolvers).map(([name, fields]) => [nameOf(name), fields]));
  const schema = makeExecutableSchema({
    typeDefs: document,
    resolvers: [
      { Content: abstract, ContentConnection: connectionFields, Facets: facetResolvers(plan) },
      Object.fromEntries(plan.behaviors.map(({ name }) => [name, abstract])),
      scalarResolvers,
      queryResolvers(plan),
      valueResolvers,
      pictureResolvers,
      modelResolvers,
      editingResolvers,
      changeResolvers,
      peopleResolvers,
      renamed(settingsResolvers),
      renamed(eventResolvers),
      renamed(findResolvers),
      renamed(teamworkResolvers),
      renamed(wayfindingResolvers),
      renamed(bodyResolvers(blocks, nameOf)),
      { Mutation: { ...contentMutations, ...modelMutations } },
      ...plan.types.map((type) => ({ Mutation: typeMutations(type, plan) })),
      ...plan.types.map((type) => typeResolvers(type, filters)),
      ...plan.rows.map(rowResolvers),
      ...added.map(({ addon, part }) => addonResolvers(addon, part, new Set(names.values()))),
    ],
  });
  return paced(schema);
}

const schemas = new WeakMap<Model, GraphQLSchema>();

/** Throws if an add-on's GraphQL does not fit the model. */
export function checkedSchema(model: Model, extensions: Extensions): GraphQLSchema {
  try {
    const schema = build(model, extensions);
    assertValidSchema(schema);
    return schema;
  } catch (error) {
    throw extensions.addons.length > 0
      ? badInput(`An add-on's GraphQL does not fit: ${messageOf(error)}`)
      : error;
  }
}

export function schemaOf(
  model: Model,
  addons: readonly Addon[] = [],
  blockKinds: BlockKinds = STOCK_KINDS,
): GraphQLSchema {
  let schema = schemas.get(model);
  try {
    schema ??= checkedSchema(model, { addons, blockKinds });
  } catch {
    // A type that was edited while the server runs must not take all of GraphQL down.
    schema = build(model, { addons: [], blockKinds });
  }
  schemas.set(model, schema);
  return schema;
}
