import type { IncomingHttpHeaders } from 'node:http';
import type { z } from 'zod';
import { badInput, DexgateError, missing } from '../../schema/errors.ts';
import { isObject, type JsonObject } from '../../schema/json.ts';
import type { Served, ServedObject } from '../site/budget/json-in-steps.ts';
import type { Binary } from '../site/files/renditions.ts';
import type { Gate } from '../site/gate.ts';
import type { Body, Session } from '../site/session.ts';
import type { Item } from '../store/records.ts';
import type { RestPresenter } from './presenter.ts';

/** One request to Plone's REST API. */
export interface SiteRequest {
  session: Session;
  gate: Gate;
  presenter: RestPresenter;
  /** The path segments after the endpoint's name. */
  subpath: string[];
  /** Without Zope's `:list` and `:int` suffixes on the keys. */
  params: URLSearchParams;
  /** As the client wrote it, without the query. */
  url: string;
  /** As the client wrote it, with its `?`. */
  query: string;
  headers: IncomingHttpHeaders;
  /** Call it once, and only after any cheap refusal. */
  body(): Promise<Body>;
  /** The body as it comes, in place of `body`. The caller sets its limit. */
  bytes(): AsyncIterable<Buffer>;
}

/** A request at the URL of an item that the viewer may see. */
export interface RestRequest extends SiteRequest {
  item: Item;
}

/** An answer other than 200 with JSON. */
export class Reply {
  readonly parts: {
    status?: number;
    headers?: Record<string, string>;
    json?: Served;
    text?: string;
    /** Compressed and given an ETag, as JSON is. `headers` says their type. */
    bytes?: Buffer;
    binary?: Binary;
  };

  constructor(parts: Reply['parts']) {
    this.parts = parts;
  }
}

export const noContent = (headers?: Record<string, string>): Reply =>
  new Reply({ status: 204, headers });

export const created = (json: ServedObject, headers?: Record<string, string>): Reply =>
  new Reply({
    status: 201,
    json,
    headers: { ...(typeof json['@id'] === 'string' && { Location: json['@id'] }), ...headers },
  });

export interface Route<Request> {
  method: string;
  /** `@search`, or empty for the item itself. */
  name: string;
  /** How many path segments may follow the name. */
  subpath?: number;
  /** The first of them, if the route is only for that one. */
  under?: string;
  /** What it takes beyond seeing the item. Operations check their own permissions. */
  access?: 'authenticated';
  handle(request: Request): Served | Reply | Promise<Served | Reply>;
}

/** An error that Plone writes under `error`, with a type of the endpoint's own. */
export const refusal = (status: number, ploneType: string, message: string): DexgateError =>
  new DexgateError('BAD_INPUT', message, { status, ploneType });

export const notFound = (url: string): DexgateError => missing(`Resource not found: ${url}`);

export { integerParam } from '../site/search/plone-search.ts';

/** In a multipart body, the part `data` holds the JSON, and every other part is one more key. */
export function objectIn({ json, form }: Body): JsonObject {
  const base = form ? (form.texts.get('data')?.json() ?? {}) : json;
  if (!isObject(base)) throw badInput('The body must be a JSON object.');
  if (!form) return base;
  const texts = [...form.texts]
    .filter(([name]) => name !== 'data')
    .map(([name, { text }]) => [name, text]);
  return {
    ...base,
    ...Object.fromEntries([...texts, ...[...form.files].map(([name, data]) => [name, { data }])]),
  };
}

export function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const faults = result.error.issues.map(
    ({ path, message, input }) =>
      `Property '${path.join('.')}'${input === undefined ? ' is required' : `: ${message}`}`,
  );
  throw badInput(faults.slice(0, 20).join('; '));
}

export const bodyAs = async <T>(request: SiteRequest, schema: z.ZodType<T>): Promise<T> =>
  checked(schema, objectIn(await request.body()));
