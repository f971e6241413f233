import { badInput, DexgateError } from '../../schema/errors.ts';
import type { Json } from '../../schema/json.ts';
import type { Gate } from '../site/gate.ts';
import type { Presenter } from '../site/presenter.ts';
import type { Item } from '../store/records.ts';

/** One request to Plone's REST API, with its item found and its viewer known. */
export interface RestRequest {
  gate: Gate;
  presenter: Presenter;
  item: Item;
  /** The path segments after the endpoint's name. */
  subpath: string[];
  /** Without Zope's `:list` and `:int` suffixes on the keys. */
  params: URLSearchParams;
  /** As the client wrote it, without the query. */
  url: string;
}

export interface Route {
  method: string;
  /** `@search`, or empty for the item itself. */
  name: string;
  /** Whether more path segments may follow the name. */
  subpath?: boolean;
  /** What it takes beyond seeing the item. */
  access?: 'authenticated';
  handle(request: RestRequest): Json;
}

export const unauthorized = (): DexgateError =>
  new DexgateError('UNAUTHORIZED', 'You are not authorized to access this resource.');

export const notFound = (url: string): DexgateError =>
  new DexgateError('NOT_FOUND', `Resource not found: ${url}`);

export function integerParam(params: URLSearchParams, name: string, fallback: number): number {
  const text = params.get(name);
  if (text === null) return fallback;
  if (!/^-?\d{1,15}$/.test(text.trim()))
    throw badInput(`The parameter '${name}' must be a whole number.`);
  return Number(text);
}
