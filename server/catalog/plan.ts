// Turns a query into steps on the indexes, the most selective first.
import type { Topic } from '../store/topics.ts';
import type { Columns } from './columns.ts';
import { type IdSet, intersect, isEmpty, subtract, union } from './id-set.ts';
import type { Postings } from './postings.ts';
import { INDEX, type Query } from './query.ts';
import { holdersOf } from './ranking.ts';
import type { Term, Terms } from './terms.ts';

export interface Plan {
  /** How many items match, at most. `Infinity` if only running it can tell. */
  size: number;
  /** Among equal sizes, the higher runs later: a range looks at each candidate. */
  cost: number;
  /** Of terms of which every match has one, so that no other item's change can alter the result. */
  anchors: Topic[] | undefined;
  /** The matches among `within`, or else among all items. */
  run(within?: IdSet): IdSet;
}

interface Indexes {
  terms: Terms;
  columns: Columns;
  postings: Postings;
}

export const allItems = (terms: Terms): Term => terms.having(INDEX.has, INDEX.uid);

const narrowed = (ids: IdSet, within: IdSet | undefined): IdSet =>
  within ? intersect(within, ids) : ids;

const unbounded = (cost: number, run: Plan['run']): Plan => ({
  size: Infinity,
  cost,
  anchors: undefined,
  run,
});

function termsPlan(terms: Term[]): Plan {
  const held = terms.filter(({ size }) => size > 0);
  return {
    size: held.reduce((sum, { size }) => sum + size, 0),
    cost: 0,
    anchors: terms.map(({ holders }) => holders),
    run: (within) => union(held.map(({ ids }) => narrowed(ids, within))),
  };
}

function anyPlan(plans: Plan[]): Plan {
  return {
    size: plans.reduce((sum, { size }) => sum + size, 0),
    cost: plans.reduce((sum, { cost }) => sum + cost, 1),
    anchors: plans.every(({ anchors }) => anchors)
      ? plans.flatMap(({ anchors }) => anchors ?? [])
      : undefined,
    run: (within) => union(plans.map((plan) => plan.run(within))),
  };
}

function allPlan(plans: Plan[], terms: Terms): Plan {
  plans.sort((a, b) => (a.size === b.size ? a.cost - b.cost : a.size - b.size));
  return {
    size: plans[0]?.size ?? Infinity,
    cost: plans.reduce((sum, { cost }) => sum + cost, 0),
    anchors: plans[0]?.anchors,
    run(within) {
      let left = within;
      for (const plan of plans) {
        left = plan.run(left);
        if (isEmpty(left)) break;
      }
      return left ?? allItems(terms).ids;
    },
  };
}

/** Nested `and`s are one list, so that their clauses can be ordered together. */
function gather(clauses: Query[], indexes: Indexes, plans: Plan[]): Plan[] {
  for (const clause of clauses) {
    if ('and' in clause) gather(clause.and, indexes, plans);
    else plans.push(planOf(clause, indexes));
  }
  return plans;
}

export function planOf(query: Query, indexes: Indexes): Plan {
  const { terms, columns } = indexes;
  if ('anyOf' in query)
    return termsPlan(query.anyOf.map((term) => terms.having(query.index, term)));
  if ('and' in query) return allPlan(gather(query.and, indexes, []), terms);
  if ('or' in query) return anyPlan(query.or.map((clause) => planOf(clause, indexes)));
  if ('hasTerms' in query) return termsPlan([terms.having(INDEX.has, query.index)]);
  if ('prefix' in query)
    return unbounded(2, (within) =>
      narrowed(terms.startingWith(query.index, query.prefix), within),
    );
  if ('range' in query) {
    return unbounded(4, (within = allItems(terms).ids) =>
      columns.inRange(query.index, query.range, within),
    );
  }
  if ('word' in query)
    return unbounded(8, (within = allItems(terms).ids) =>
      holdersOf(indexes.postings, query, within),
    );
  // Planned when it runs, which a clause behind an empty result never does.
  return unbounded(3, (within = allItems(terms).ids) =>
    subtract(within, planOf(query.not, indexes).run(within)),
  );
}
