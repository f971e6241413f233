import { badInput } from '../../../schema/errors.ts';
import type { Plan } from '../../../schema/graphql/plan.ts';
import { INDEX } from '../../catalog/query.ts';
import type { Connection } from '../connection.ts';
import type { Context } from '../context.ts';
import type {
  ContentConnectionResolvers,
  FacetCount,
  FacetsResolvers,
} from '../resolvers.generated.ts';

/** Shared by every type's connection. */
export const connectionFields: ContentConnectionResolvers = {
  totalCount: (connection) => connection.matches.total,
  nodes: (connection) => connection.nodes,
  edges: (connection) =>
    connection.nodes.map((node) => ({ node, cursor: connection.cursorOf(node) })),
  pageInfo(connection) {
    const [first, last] = [connection.nodes[0], connection.nodes.at(-1)];
    return {
      hasNextPage: connection.hasNextPage,
      hasPreviousPage: connection.hasPreviousPage,
      startCursor: first && connection.cursorOf(first),
      endCursor: last && connection.cursorOf(last),
    };
  },
  facets: (connection) => connection,
};

const counted =
  (index: string) =>
  (connection: Connection, _: unknown, { gate }: Context): FacetCount[] =>
    [...gate.facet(connection.matches, index)]
      .map(([value, count]) => ({ value, count }))
      .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1));

export function facetResolvers(plan: Plan): FacetsResolvers {
  const indexes = new Map<string, string>([
    ['portalType', INDEX.type],
    ['reviewState', INDEX.state],
    ...['language', 'subjects', 'creators'].map((name) => [name, name] as const),
  ]);
  for (const { name, field } of plan.types.flatMap((type) => type.fields)) {
    for (const key of field.index?.facet ? [name, field.name] : [])
      if (!indexes.has(key)) indexes.set(key, field.name);
  }
  return {
    portalType: counted(INDEX.type),
    reviewState: counted(INDEX.state),
    language: counted('language'),
    subjects: counted('subjects'),
    creators: counted('creators'),
    field(connection, { name }, context) {
      const index = indexes.get(name);
      if (!index) throw badInput(`No type has a choice, yes/no or list field called "${name}".`);
      return counted(index)(connection, {}, context);
    },
  };
}
