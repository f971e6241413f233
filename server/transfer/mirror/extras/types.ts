import {
  isObject,
  type Json,
  type JsonObject,
  mapValues,
  textOf,
} from '../../../../schema/json.ts';
import { ifOffered, optional } from '../../../../source-plugin/traversal/tolerance.ts';
import type { UpstreamView } from '../upstream.ts';
import { plainToken } from '../values.ts';

const LOSS = "A type's fields could not be read, so they are inferred from its items.";

function withPlainTokens(value: Json, key = ''): Json {
  if (isObject(value)) return mapValues(value, withPlainTokens);
  if (key !== 'choices' || !Array.isArray(value)) return value;
  return value.map((term) =>
    Array.isArray(term) ? [plainToken(String(term[0])), ...term.slice(1)] : term,
  );
}

/** JSON Schemas by portal type. `@types` is closed to visitors. */
export async function readTypes(view: UpstreamView): Promise<[string, JsonObject][]> {
  const { client, settings, copy, root } = view;
  if (!settings.token && !settings.auth) return [];
  const ask = (tail: string) =>
    optional(
      view,
      LOSS,
      ifOffered(client.getJson(`${settings.baseUrl}/@types${tail}`, {}, { handles: ['crash'] })),
    );
  const listed = await ask('');
  if (!Array.isArray(listed)) return [];
  const offered = listed
    .filter(isObject)
    .map(
      (type) => textOf(type.id) ?? decodeURIComponent(String(type['@id']).split('/').at(-1) ?? ''),
    );
  // Plone 5's root has no fields to describe.
  const rootType = root.UID ? [root['@type']] : [];
  const names = [...new Set([...offered, ...rootType, ...copy.state.types])].sort();
  const schemas = await Promise.all(names.map((name) => ask(`/${encodeURIComponent(name)}`)));
  return names.flatMap((name, index): [string, JsonObject][] => {
    const schema = schemas[index];
    return isObject(schema) ? [[name, mapValues(schema, withPlainTokens)]] : [];
  });
}
