// `@vocabularies`, `@sources` and `@querysources`.
import type { Term } from '../../../schema/definitions.ts';
import { badInput, DexgateError } from '../../../schema/errors.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import { fieldTerms, VOCABULARY_NAMES, vocabularyTerms } from '../../site/types/vocabularies.ts';
import { batchOf, canonicalUrl } from '../batching.ts';
import { type RestRequest, type Route, refusal } from '../request.ts';

function termsJson(request: RestRequest, terms: Term[]): JsonObject {
  const params = new URLSearchParams(request.params);
  const tokens = [...params.getAll('token'), ...params.getAll('tokens')].map((token) =>
    token.toLowerCase(),
  );
  if (params.has('token') && params.has('title'))
    throw badInput('You can not filter by title and token at the same time.');
  const chosen = terms.filter(
    ({ token }) => tokens.length === 0 || tokens.includes(token.toLowerCase()),
  );
  if (params.get('sort_on') === 'title') chosen.sort((a, b) => a.title.localeCompare(b.title));
  if (params.get('b_size') === '-1') params.set('b_size', String(chosen.length));
  return {
    '@id': canonicalUrl(request),
    ...batchOf({ ...request, params }, chosen, ({ title, token }) => ({ title, token })),
  };
}

/** Plone's tokens are ASCII, so a tag's is its base64. */
const withSafeToken = ({ title }: Term): Term => ({
  title,
  token: Buffer.from(title).toString('base64'),
});

function vocabularies(request: RestRequest): Json {
  const {
    gate,
    presenter,
    item,
    subpath: [name],
    params,
  } = request;
  if (name === undefined)
    return VOCABULARY_NAMES.map((title) => ({
      '@id': `${presenter.url(item)}/@vocabularies/${title}`,
      title,
    }));
  try {
    const terms = vocabularyTerms(gate, item, name, params.get('title') ?? '');
    return termsJson(request, name.endsWith('.Keywords') ? terms.map(withSafeToken) : terms);
  } catch (error) {
    if (!(error instanceof DexgateError)) throw error;
    if (error.code === 'NOT_FOUND') throw refusal(404, 'Not Found', error.message);
    if (error.code !== 'UNAUTHORIZED') throw error;
    throw gate.viewer.userId === null
      ? refusal(401, 'Not authenticated', error.message)
      : refusal(403, 'Not authorized', error.message);
  }
}

const source =
  (textParam: 'title' | 'query') =>
  (request: RestRequest): Json => {
    const {
      gate,
      item,
      subpath: [name],
      params,
    } = request;
    if (name === undefined) throw badInput('Must supply exactly one path parameter (fieldname)');
    if (textParam === 'query' && !params.has('query'))
      throw badInput(
        'Enumerating querysources is not supported. Please search the source using the ?query= QS parameter',
      );
    if (!gate.typeOf(item).fields.has(name))
      throw refusal(404, 'Not Found', `No such field: '${name}'`);
    return termsJson(request, fieldTerms(gate, item, name, params.get(textParam) ?? ''));
  };

export const VOCABULARY_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@vocabularies', subpath: 1, handle: vocabularies },
  { method: 'GET', name: '@sources', subpath: 1, handle: source('title') },
  { method: 'GET', name: '@querysources', subpath: 1, handle: source('query') },
];
