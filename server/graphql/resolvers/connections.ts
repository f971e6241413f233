import { badInput } from '../../../schema/errors.ts';
import type { Plan } from '../../../schema/graphql/plan.ts';
import { INDEX } from '../../catalog/query.ts';
import type { Context } from '../context.ts';
import type {
  ContentConnectionResolvers,
  FacetCount,
  FacetsResolvers,
} from '../resolvers.generated.ts';
import type { Counted } from '../sources.ts';
import { dateFacetResolvers } from './date-facets.ts';

/** Shared by every type's connection. */
export const connectionFields: ContentConnectionResolvers = {
  totalCount: (connection) => connection.matches.total,
  nodes: (connection) => connection.map((node) => node),
  edges: (connection) => connection.map((node) => ({ node, cursor: connection.cursorOf(node.id) })),
  pageInfo(connection) {
    const cursorAt = (at: number): string | undefined => {
      const id = connection.ids.at(at);
      return id === undefined ? undefined : connection.cursorOf(id);
    };
    return {
      hasNextPage: connection.hasNextPage,
      hasPreviousPage: connection.hasPreviousPage,
      startCursor: cursorAt(0),
      endCursor: cursorAt(-1),
    };
  },
  facets: (connection) => connection,
};

const counted =
  (index: string) =>
  (connection: Counted, _: unknown, { gate }: Context): FacetCount[] =>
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
    ...dateFacetResolvers(plan),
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
