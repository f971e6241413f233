import { asList, isObject, mapValues, type UnknownObject } from '../../schema/json.ts';
import type { SiteUrls } from '../traversal/site-urls.ts';
import type { Summary } from './plone-node.ts';

/** Null for anything but a reference: Plone writes `{}` where there is none. */
export function toSummary(value: unknown, urls: SiteUrls): Summary | null {
  if (!isObject(value) || typeof value['@id'] !== 'string') return null;
  const _path = urls.pathOf(value['@id']);
  const _id = _path ? value['@id'].replace(/\/view$/, '') : value['@id'];
  const fields = Object.entries(value).map(([key, field]) => [
    key.replace(/^@/, '_'),
    withSummaries(field, urls),
  ]);
  return { ...(Object.fromEntries(fields) as UnknownObject), _id, _path };
}

export function toSummaries(list: unknown, urls: SiteUrls): Summary[] {
  return asList(list).flatMap((entry) => toSummary(entry, urls) ?? []);
}

/** A copy of a field's value in which every reference, at any depth, is a summary. */
export function withSummaries(value: unknown, urls: SiteUrls): unknown {
  if (Array.isArray(value)) return value.map((entry) => withSummaries(entry, urls));
  if (!isObject(value)) return value;
  return toSummary(value, urls) ?? mapValues(value, (field) => withSummaries(field, urls));
}
