import { badInput } from '../../../schema/errors.ts';
import type { Plan } from '../../../schema/graphql/plan.ts';
import { INDEX } from '../../catalog/query.ts';
import type { Connection } from '../connection.ts';
import type { Context } from '../context.ts';
import type { FacetCount, FacetsResolvers } from '../resolvers.generated.ts';

export function dateFacetResolvers(plan: Plan): Pick<FacetsResolvers, 'years' | 'months'> {
  const indexes = new Map<string, string>([
    ['created', INDEX.created],
    ['modified', INDEX.modified],
    ['effective', 'effective'],
    ['expires', 'expires'],
  ]);
  for (const { name, field } of plan.types.flatMap((type) => type.fields)) {
    const isDate = field.index?.filter === 'DateTimeFilter' || field.index?.filter === 'DateFilter';
    for (const key of isDate ? [name, field.name] : [])
      if (!indexes.has(key)) indexes.set(key, field.name);
  }
  const countedBy =
    (unit: 'year' | 'month') =>
    (
      { matches }: Pick<Connection, 'matches'>,
      { field }: { field: string },
      { gate }: Context,
    ): FacetCount[] => {
      const index = indexes.get(field);
      if (!index) throw badInput(`No type has a date field called "${field}".`);
      return Array.from(gate.periods(matches, index, unit), ([value, count]) => ({ value, count }));
    };
  return { years: countedBy('year'), months: countedBy('month') };
}
