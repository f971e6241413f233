// Add-ons' resolvers, which meet items only as `Content`.

import { Kind, parse } from 'graphql';
import { dig } from '../../schema/json.ts';
import { Content, recordOf } from '../site/addons/content.ts';
import type { Addon, GraphqlExtension, Resolver } from '../site/addons/definition.ts';
import { SiteApi } from '../site/addons/site-api.ts';
import type { Item } from '../store/records.ts';
import { type Context, renew } from './context.ts';

/** It also keeps back an item that the add-on read as a Manager. */
function unwrapped(value: unknown, context: Context): unknown {
  if (value instanceof Promise) return value.then((result) => unwrapped(result, context));
  if (Array.isArray(value)) return value.map((entry) => unwrapped(entry, context));
  if (!(value instanceof Content)) return value;
  return context.gate.isAmong(recordOf(value).readers) ? recordOf(value) : null;
}

export function addonResolvers(
  addon: Addon,
  { typeDefs, resolvers }: GraphqlExtension,
  contentTypes: ReadonlySet<string>,
): Record<string, Record<string, unknown>> {
  const wrap = (type: string, field: string) => {
    const resolve: Resolver = resolvers[type]?.[field] ?? ((source) => dig(source, field));
    return (source: unknown, args: unknown, context: Context): unknown => {
      const site = new SiteApi(context.session, addon, context.gate);
      const given = contentTypes.has(type) ? site.get((source as Item).uid) : source;
      const result = resolve(given as never, args as never, site);
      const settled =
        type === 'Mutation' ? Promise.resolve(result).finally(() => renew(context)) : result;
      return unwrapped(settled, context);
    };
  };
  const all: Record<string, Record<string, unknown>> = {};
  for (const node of parse(typeDefs).definitions) {
    if (node.kind !== Kind.OBJECT_TYPE_DEFINITION && node.kind !== Kind.OBJECT_TYPE_EXTENSION)
      continue;
    const type = node.name.value;
    for (const { name } of node.fields ?? [])
      all[type] = { ...all[type], [name.value]: wrap(type, name.value) };
  }
  return all;
}
