// Queries that a client names instead of sending: Apollo's automatic ones, and an allow-list.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { badInput, DexgateError, forbidden, messageOf } from '../../schema/errors.ts';
import { isObject, textOf } from '../../schema/json.ts';
import { decodeText } from '../../schema/readers/encoding.ts';
import type { Viewer } from '../site/security/viewer.ts';
import { Cache } from '../store/cache.ts';
import type { Params } from './params.ts';

const CACHED_TEXT = 8_000_000;

const allowListShape = z.union([
  z
    .object({ operations: z.array(z.object({ id: z.string(), body: z.string() })) })
    .transform(({ operations }) => operations.map(({ id, body }) => [id, body] as const)),
  z.record(z.string(), z.string()).transform((byId) => Object.entries(byId)),
]);

function readAllowList(file: string): (readonly [id: string, query: string])[] {
  try {
    const { data } = allowListShape.safeParse(JSON.parse(decodeText(readFileSync(file), file)));
    if (!data) throw new Error('expected { "<id>": "<query>" }, or an Apollo manifest');
    return data;
  } catch (error) {
    throw badInput(`The allow-list ${file} cannot be read: ${messageOf(error)}`);
  }
}

const sha256 = (query: string): string => hash('sha256', query);

export class PersistedQueries {
  readonly #learned = new Cache<string, string>(CACHED_TEXT, (query) => query.length + 200);
  readonly #listed: Map<string, string> | undefined;
  readonly #allowed: Set<string>;
  readonly #maxLength: number;

  constructor(allowList: string | undefined, maxLength: number) {
    const entries = allowList === undefined ? undefined : readAllowList(allowList);
    this.#listed =
      entries &&
      new Map([...entries.map(([, query]) => [sha256(query), query] as const), ...entries]);
    this.#allowed = new Set(this.#listed?.values());
    this.#maxLength = maxLength;
  }

  /** Puts the query's text into the parameters, if the viewer may run it. */
  resolve({ documentId, ...params }: Params, viewer: Viewer): Params {
    const named = isObject(params.extensions) && params.extensions.persistedQuery;
    const sum = isObject(named) ? textOf(named.sha256Hash) : undefined;
    const id = textOf(documentId) ?? sum;
    const sent = textOf(params.query);
    const query = sent ?? (id === undefined ? undefined : this.#find(id));
    // A Manager may write new queries in GraphiQL.
    if (this.#listed && query && !this.#allowed.has(query) && !viewer.roles.includes('Manager'))
      throw forbidden('This server runs only the queries on its allow-list.');
    if (sent && sum) {
      if (sha256(sent) !== sum) throw badInput('The sha256Hash is not that of the query.');
      if (sent.length <= this.#maxLength) this.#learned.set(sum, sent);
    }
    if (query) params.query = query;
    return params;
  }

  #find(id: string): string {
    const sum = id.replace(/^sha256:/, '');
    const query = this.#listed?.get(id) ?? this.#listed?.get(sum) ?? this.#learned.get(sum);
    if (query) return query;
    // Clients look for this very message and status, and then send the text.
    throw new DexgateError('PERSISTED_QUERY_NOT_FOUND', 'PersistedQueryNotFound');
  }
}
