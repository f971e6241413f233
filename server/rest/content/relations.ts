import { z } from 'zod';
import { DexgateError } from '../../../schema/errors.ts';
import { type JsonObject, mapValues } from '../../../schema/json.ts';
import { below, INDEX, is, type Search } from '../../catalog/query.ts';
import { deferredList, type Served } from '../../site/budget/json-in-steps.ts';
import { resolveReference } from '../../site/content/references.ts';
import {
  findRelations,
  isEditable,
  type Relation,
  setRelation,
} from '../../site/content/relations.ts';
import type { Steps } from '../../site/edit.ts';
import type { Gate } from '../../site/gate.ts';
import { textQuery } from '../../site/search/plone-text.ts';
import { demand, may } from '../../site/security/rights.ts';
import type { Item } from '../../store/records.ts';
import {
  bodyAs,
  integerParam,
  noContent,
  type Reply,
  type RestRequest,
  type Route,
  refusal,
} from '../request.ts';
import { objectSummary } from './summary.ts';

const UNPROCESSABLE = 'Unprocessable Content';

function itemAt(gate: Gate, reference: string, status: number): Item {
  const item = resolveReference(gate, reference, undefined);
  if (!item) throw refusal(status, UNPROCESSABLE, `There is no item ${reference}.`);
  return item;
}

const only = ({ uid }: Item): Search => ({ query: is(INDEX.uid, uid) });

/** A path with all below it, or words. */
function searchFor(gate: Gate, text: string): Search {
  if (!text.startsWith('/')) return { query: textQuery(text, undefined).query };
  const path = gate.withoutSiteId(text);
  return { query: { or: [is(INDEX.path, path), below(path)] } };
}

function byName(relations: Relation[], names: string[] = []): Record<string, Relation[]> {
  const groups = new Map(names.map((name): [string, Relation[]] => [name, []]));
  for (const one of relations) if (!groups.get(one.name)?.push(one)) groups.set(one.name, [one]);
  return Object.fromEntries(groups);
}

function* get(request: RestRequest): Steps<Served | Reply> {
  const { gate, presenter, params } = request;
  const [name, source, target, sourceText, targetText] = [
    'relation',
    'source',
    'target',
    'query_source',
    'query_target',
  ].map((key) => params.get(key) || undefined);
  const url = `${presenter.siteUrl}/@relations`;
  // A relation to a deleted item reads as none, so none is broken.
  if (params.get('onlyBroken')) return noContent();
  if (!name && !source && !target)
    return {
      '@id': url,
      broken: {},
      stats: mapValues(byName(yield* findRelations(gate, {})), ({ length }) => length),
    };
  const found = yield* findRelations(gate, {
    name,
    sources: sourceText
      ? searchFor(gate, sourceText)
      : source
        ? only(itemAt(gate, source, 404))
        : undefined,
    targets: targetText
      ? yield* gate.uidsOf(searchFor(gate, targetText))
      : target
        ? [itemAt(gate, target, 404).uid]
        : undefined,
  });
  const relations = found.slice(0, integerParam(params, 'max', 0) || Infinity);
  const brief = (uid: string): JsonObject => {
    const item = gate.byUid(uid);
    return item ? objectSummary(presenter, item, ['UID', ...params.getAll('metadata_fields')]) : {};
  };
  return {
    '@id': url + request.query,
    relations: mapValues(byName(relations, name ? [name] : []), (all) => ({
      items: deferredList(all, (one) => ({ source: brief(one.source), target: brief(one.target) })),
      items_total: all.length,
      ...(name && { readonly: false, staticCatalogVocabularyQuery: null }),
    })),
  };
}

const row = z.object({ source: z.string(), target: z.string(), relation: z.string() });
const shape = row.partial().extend({ items: z.array(row).max(1000).optional() });

function* named(
  gate: Gate,
  { items, relation, source, target }: z.infer<typeof shape>,
  present: boolean,
): Steps<Relation[]> {
  const at = (reference: string): Item => itemAt(gate, reference, 422);
  if (items?.length)
    return items.map((one) => ({
      name: one.relation,
      source: at(one.source).uid,
      target: at(one.target).uid,
    }));
  if (present || !(relation || source || target))
    throw refusal(422, UNPROCESSABLE, 'Name the relations in "items".');
  const found = yield* findRelations(gate, {
    name: relation,
    sources: source ? only(at(source)) : undefined,
    targets: target ? [at(target).uid] : undefined,
  });
  return found.filter(isEditable);
}

const write =
  (present: boolean) =>
  async (request: RestRequest): Promise<Reply> => {
    demand(may.modify(request.gate, request.item));
    const body = await bodyAs(request, shape);
    try {
      await request.session.edit(function* (edit) {
        for (const relation of yield* named(edit.gate, body, present))
          yield* setRelation(edit, relation, present);
      });
    } catch (error) {
      const isBad = error instanceof DexgateError && error.code === 'BAD_INPUT';
      throw isBad ? refusal(422, UNPROCESSABLE, error.message) : error;
    }
    return noContent();
  };

export const RELATION_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@relations', handle: (request) => request.gate.inSteps(get(request)) },
  { method: 'POST', name: '@relations', handle: write(true) },
  { method: 'DELETE', name: '@relations', handle: write(false) },
];
