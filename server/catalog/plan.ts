// Turns a query into steps on the indexes, the most selective first.
import type { Topic } from '../store/topics.ts';
import type { Columns } from './columns.ts';
import { type IdSet, intersect, isEmpty, subtract, union } from './id-set.ts';
import { isSide, type Occurrences } from './occurrences.ts';
import { INDEX, type Query } from './query.ts';
import type { Relations } from './relations.ts';
import type { Term, Terms } from './terms.ts';
import { holdersOf } from './text/holders.ts';
import type { Postings } from './text/postings.ts';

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
  occurrences: Occurrences;
  relations: Relations;
  postings: Postings;
  onClause?: () => void;
}

const TERMS_PER_CLAUSE = 16;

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

function runClause(plan: Plan, within: IdSet | undefined, { onClause }: Indexes): IdSet {
  onClause?.();
  return plan.run(within);
}

function anyPlan(plans: Plan[], indexes: Indexes): Plan {
  return {
    size: plans.reduce((sum, { size }) => sum + size, 0),
    cost: plans.reduce((sum, { cost }) => sum + cost, 1),
    anchors: plans.every(({ anchors }) => anchors)
      ? plans.flatMap(({ anchors }) => anchors ?? [])
      : undefined,
    run: (within) => union(plans.map((plan) => runClause(plan, within, indexes))),
  };
}

function allPlan(plans: Plan[], indexes: Indexes): Plan {
  plans.sort((a, b) => (a.size === b.size ? a.cost - b.cost : a.size - b.size));
  return {
    size: plans[0]?.size ?? Infinity,
    cost: plans.reduce((sum, { cost }) => sum + cost, 0),
    anchors: plans[0]?.anchors,
    run(within) {
      let left = within;
      for (const plan of plans) {
        left = runClause(plan, left, indexes);
        if (isEmpty(left)) break;
      }
      return left ?? allItems(indexes.terms).ids;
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
    return termsPlan(
      query.anyOf.map((term, at) => {
        if (at % TERMS_PER_CLAUSE === TERMS_PER_CLAUSE - 1) indexes.onClause?.();
        return terms.having(query.index, term);
      }),
    );
  if ('and' in query) return allPlan(gather(query.and, indexes, []), indexes);
  if ('or' in query)
    return anyPlan(
      query.or.map((clause) => planOf(clause, indexes)),
      indexes,
    );
  if ('hasTerms' in query) return termsPlan([terms.having(INDEX.has, query.index)]);
  if ('related' in query)
    return unbounded(16, (within = allItems(terms).ids) =>
      indexes.relations.pointingAt(query, within, indexes.onClause),
    );
  if ('prefix' in query)
    return unbounded(2, (within) =>
      narrowed(terms.startingWith(query.index, query.prefix), within),
    );
  if ('range' in query) {
    const { index, range } = query;
    return unbounded(4, (within = allItems(terms).ids) =>
      isSide(index)
        ? indexes.occurrences.inRange(index, range, within)
        : columns.inRange(index, range, within),
    );
  }
  if ('words' in query)
    return unbounded(8, (within = allItems(terms).ids) =>
      holdersOf(indexes.postings, query, within),
    );
  // Planned when it runs, which a clause behind an empty result never does.
  return unbounded(3, (within = allItems(terms).ids) =>
    subtract(within, planOf(query.not, indexes).run(within)),
  );
}
