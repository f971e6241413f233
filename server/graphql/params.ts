// A GraphQL request's parameters, from its URL or its body.

import { getOperationAST, parse } from 'graphql';
import { badInput, overLimit } from '../../schema/errors.ts';
import {
  dig,
  isObject,
  type Json,
  type JsonObject,
  MAX_NESTING,
  nestsTooDeeply,
  stringsOf,
  textOf,
} from '../../schema/json.ts';
import type { Body } from '../site/session.ts';

/** As the client sent them, so of any type. */
export type Params = JsonObject;

/** graphql-js would find a field called `constructor` in every input object. */
function dropPrototypes<T extends Json | undefined>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  for (const child of Object.values(value)) dropPrototypes(child);
  return Array.isArray(value) ? value : Object.setPrototypeOf(value, null);
}

/** The GraphQL multipart request specification: `map` says which variable each file is. */
export function paramsInBody({ json, form }: Body): Params {
  const params = form ? form.texts.get('operations')?.json() : json;
  if (!isObject(params) || Object.keys(params).length === 0)
    throw badInput(
      form
        ? 'A multipart request needs the part "operations".'
        : 'The body must be one JSON object with a "query".',
    );
  for (const [name, places] of Object.entries(form?.texts.get('map')?.json() ?? {})) {
    for (const place of stringsOf(places)) {
      const keys = place.split('.');
      const last = keys.pop() ?? '';
      const holder = keys.reduce(
        (value: unknown, key) =>
          typeof value === 'object' && value && Object.hasOwn(value, key)
            ? dig(value, key)
            : undefined,
        params,
      );
      const token = form?.files.get(name);
      if (!token || typeof holder !== 'object' || holder === null || !Object.hasOwn(holder, last))
        throw badInput(`The file "${name}" or its variable ${place} is missing.`);
      Object.assign(holder, { [last]: token });
    }
  }
  dropPrototypes(params.variables);
  return params;
}

export function paramsInUrl(url: string): Params {
  const given = new URLSearchParams(url.includes('?') ? url.slice(url.indexOf('?')) : '');
  const params: Params = {};
  for (const name of ['query', 'operationName', 'documentId', 'variables', 'extensions']) {
    const text = given.get(name);
    if (!text) continue;
    try {
      params[name] = name === 'variables' || name === 'extensions' ? JSON.parse(text) : text;
    } catch {
      throw badInput(`The parameter "${name}" is not valid JSON.`);
    }
  }
  if (nestsTooDeeply(params)) throw overLimit(`JSON may nest ${MAX_NESTING} levels at most.`);
  dropPrototypes(params.variables);
  return params;
}

export function isMutation({ query, operationName }: Params): boolean {
  if (typeof query !== 'string' || !query.includes('mutation')) return false;
  try {
    const document = parse(query, { maxTokens: 100_000, noLocation: true });
    return getOperationAST(document, textOf(operationName))?.operation === 'mutation';
  } catch {
    return false;
  }
}
