// Joins a model's SDL to its resolvers.

import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLSchema } from 'graphql';
import { type PlannedObject, type PlannedType, planSchema } from '../../schema/graphql/plan.ts';
import { printSdl } from '../../schema/graphql/sdl.ts';
import type { Model } from '../../schema/model.ts';
import { INDEX, is } from '../catalog/query.ts';
import { collectionSearch } from '../site/criteria.ts';
import type { Item } from '../store/records.ts';
import { Connection, type Paging } from './connection.ts';
import type { Context } from './context.ts';
import { type SearchArguments, targetsOf, toSearch } from './filters.ts';
import { changeResolvers } from './resolvers/changes.ts';
import { connectionFields, facetResolvers } from './resolvers/connections.ts';
import { contentFields, fieldResolver } from './resolvers/content.ts';
import { contentMutations, typeMutations } from './resolvers/edit-content.ts';
import { modelMutations } from './resolvers/edit-model.ts';
import { editingResolvers } from './resolvers/editing.ts';
import { modelResolvers } from './resolvers/model.ts';
import { peopleResolvers } from './resolvers/people.ts';
import { findItem, queryResolvers } from './resolvers/query.ts';
import { scalarResolvers } from './resolvers/scalars.ts';
import { valueResolvers } from './resolvers/values.ts';
import type { QueryContentArgs } from './resolvers.generated.ts';

type ResolverMap = Record<string, Record<string, unknown>>;

const results = (item: Item, args: SearchArguments & Paging, { gate }: Context): Connection =>
  new Connection(gate, toSearch(gate, args, collectionSearch(gate, item)), args);

function typeResolvers({
  name,
  contentType: { portalType },
  fields,
  one,
  all,
  isCollection,
}: PlannedType): ResolverMap {
  const targets = targetsOf(fields);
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

function build(model: Model): GraphQLSchema {
  const plan = planSchema(model);
  const names = new Map(plan.types.map(({ contentType, name }) => [contentType.portalType, name]));
  const abstract = { __resolveType: (item: Item) => names.get(item.portalType) };
  return makeExecutableSchema({
    typeDefs: printSdl(plan),
    resolvers: [
      { Content: abstract, ContentConnection: connectionFields, Facets: facetResolvers(plan) },
      Object.fromEntries(plan.behaviors.map(({ name }) => [name, abstract])),
      scalarResolvers,
      queryResolvers(plan),
      valueResolvers,
      modelResolvers,
      editingResolvers,
      changeResolvers,
      peopleResolvers,
      { Mutation: { ...contentMutations, ...modelMutations } },
      ...plan.types.map((type) => ({ Mutation: typeMutations(type, plan) })),
      ...plan.types.map(typeResolvers),
      ...plan.rows.map(rowResolvers),
    ],
  });
}

const schemas = new WeakMap<Model, GraphQLSchema>();

export function schemaOf(model: Model): GraphQLSchema {
  const schema = schemas.get(model) ?? build(model);
  schemas.set(model, schema);
  return schema;
}
