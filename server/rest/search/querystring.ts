// `@querystring-search`, and `@querystring`, from which editors' forms learn what they may ask.
import { badInput, DexgateError } from '../../../schema/errors.ts';
import {
  isObject,
  type Json,
  type JsonObject,
  mapValues,
  nestsTooDeeply,
} from '../../../schema/json.ts';
import type { ServedObject } from '../../site/budget/json-in-steps.ts';
import { querySizeFault } from '../../site/budget/query-size.ts';
import { querystringSearch } from '../../site/search/criteria.ts';
import { OPERATION_PREFIX, OPERATIONS } from '../../site/search/criterion-labels.ts';
import { isTruthy } from '../../site/search/plone-indexes.ts';
import { vocabularyTerms } from '../../site/types/vocabularies.ts';
import { batch, canonicalUrl } from '../batching.ts';
import { entrySerializer } from '../content/content.ts';
import { objectIn, type RestRequest, type Route } from '../request.ts';

function results(request: RestRequest, settings: JsonObject): ServedObject {
  if (!Array.isArray(settings.query) || settings.query.length === 0)
    throw badInput('No query supplied');
  const fault = querySizeFault(settings);
  if (fault) throw fault;
  const params = new URLSearchParams(request.params);
  for (const name of ['b_start', 'b_size', 'metadata_fields'])
    for (const value of [settings[name] ?? []].flat()) params.append(name, String(value));
  if (isTruthy(String(settings.fullobjects ?? ''))) params.set('fullobjects', '1');
  const asked = { ...request, params };
  const search = querystringSearch(request.gate, request.item, settings);
  return { '@id': canonicalUrl(asked), ...batch(asked, search, entrySerializer(asked, false)) };
}

function settingsIn(text: string): JsonObject {
  // Some clients encode it twice.
  for (const decode of [String, decodeURIComponent]) {
    try {
      const settings: Json = JSON.parse(decode(text));
      if (isObject(settings) && !nestsTooDeeply(settings)) return settings;
    } catch {
      // Reported below.
    }
  }
  throw badInput("The parameter 'query' must be a JSON object.");
}

const DATES = [
  ...['lessThan', 'largerThan', 'between', 'lessThanRelativeDate', 'largerThanRelativeDate'],
  ...['today', 'beforeToday', 'afterToday', 'beforeRelativeDate', 'afterRelativeDate'],
].map((name) => `date.${name}`);
const AMONG = ['selection.any', 'selection.none'];
const WORDS = ['string.contains'];
const YES_OR_NO = ['boolean.isTrue', 'boolean.isFalse'];

type Index = [title: string, group: string, operations: string[], vocabulary?: string];

const INDEXES: Record<string, Index> = {
  Creator: ['Creator', 'Metadata', ['string.currentUser', ...AMONG], 'Users'],
  Description: ['Description', 'Text', WORDS],
  SearchableText: ['Searchable text', 'Text', WORDS],
  Subject: ['Tag', 'Text', ['selection.any', 'selection.all', 'selection.none'], 'Keywords'],
  Title: ['Title', 'Text', WORDS],
  created: ['Creation date', 'Dates', DATES],
  effective: ['Effective date', 'Dates', DATES],
  effectiveRange: ['Effective range', 'Dates', []],
  end: ['Event end date', 'Dates', DATES],
  expires: ['Expiration date', 'Dates', DATES],
  getId: ['Short name (id)', 'Metadata', ['string.is', 'string.isNot']],
  getObjPositionInParent: [
    'Order in folder',
    'Metadata',
    ['int.is', 'int.lessThan', 'int.largerThan'],
  ],
  getRawRelatedItems: ['Related To', 'Metadata', ['reference.is']],
  isDefaultPage: ['Default Page', 'Metadata', YES_OR_NO],
  isFolderish: ['Folder-like', 'Metadata', YES_OR_NO],
  modified: ['Modification date', 'Dates', DATES],
  path: ['Location', 'Metadata', ['string.absolutePath', 'string.path', 'string.relativePath']],
  portal_type: ['Type', 'Metadata', AMONG, 'ReallyUserFriendlyTypes'],
  review_state: ['Review state', 'Metadata', AMONG, 'WorkflowStates'],
  show_inactive: ['Show Inactive', 'Metadata', ['string.showInactive'], 'Roles'],
  sortable_title: ['Sortable Title', 'Text', [...WORDS, 'string.is', 'string.isNot']],
  start: ['Event start date', 'Dates', DATES],
};

/** Plone's forms offer no criterion on these. */
const DISABLED = /^(effectiveRange|getObj|getRaw|is[A-Z]|sortable)/;
const SORTABLE =
  /^(Creator|created|effective|end|expires|getId|getObj.*|modified|review_state|sortable_title|start)$/;

function valuesOf({ gate, item }: RestRequest, vocabulary: string): JsonObject {
  try {
    const terms = vocabularyTerms(gate, item, vocabulary);
    return Object.fromEntries(terms.map(({ token, title }) => [token, { title }]));
  } catch (error) {
    if (error instanceof DexgateError && error.code === 'UNAUTHORIZED') return {};
    throw error;
  }
}

function operator(name: string): [string, JsonObject] {
  const [title = name, widget] = OPERATIONS[name] ?? [];
  return [
    OPERATION_PREFIX + name,
    { description: '', title, widget: widget ? `${widget}Widget` : null },
  ];
}

function description(request: RestRequest): JsonObject {
  const indexes = mapValues(INDEXES, ([title, group, operations, source], name) => {
    const vocabulary = source ? `plone.app.vocabularies.${source}` : null;
    return {
      description: '',
      enabled: !DISABLED.test(name),
      fetch_vocabulary: true,
      group,
      operations: operations.map((operation) => OPERATION_PREFIX + operation),
      operators: Object.fromEntries(operations.map(operator)),
      sortable: SORTABLE.test(name),
      title,
      values: vocabulary ? valuesOf(request, vocabulary) : {},
      vocabulary,
    };
  });
  return {
    '@id': `${request.presenter.url(request.item)}/@querystring`,
    indexes,
    sortable_indexes: Object.fromEntries(Object.entries(indexes).filter(([, one]) => one.sortable)),
  };
}

export const QUERYSTRING_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@querystring', handle: description },
  {
    method: 'GET',
    name: '@querystring-search',
    handle: (request) => results(request, settingsIn(request.params.get('query') ?? '{}')),
  },
  {
    method: 'POST',
    name: '@querystring-search',
    handle: async (request) => results(request, objectIn(await request.body())),
  },
];
