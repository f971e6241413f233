import { isObject, type Json, type JsonObject, mapValues } from '../../json.ts';
import { isReference, withoutCopies } from '../../links/copies.ts';
import type { PageHost } from '../host.ts';

/** A block's JSON without references to hidden items, and without the words copied from them. */
export function withoutHidden(data: JsonObject, host: PageHost): JsonObject {
  const isHidden = (url: string): boolean => host.find(url) === 'missing';
  const leadsToHidden = (value: Json): boolean => isReference(value) && isHidden(value['@id']);
  const inObject = (object: JsonObject): JsonObject =>
    mapValues(withoutCopies(object, isHidden), inValue);
  function inValue(value: Json): Json {
    if (Array.isArray(value)) return value.filter((entry) => !leadsToHidden(entry)).map(inValue);
    if (!isObject(value)) return value;
    return leadsToHidden(value) ? null : inObject(value);
  }
  return inObject(data);
}
