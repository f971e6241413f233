// The values in a node that an adapter makes local.
import { isObject, type UnknownObject } from '../../schema/json.ts';

export const isFileField = (value: UnknownObject): boolean =>
  'filename' in value && 'download' in value;

/** Its `data` is HTML, whatever type its source has. */
export const isRichText = (value: unknown): value is { data: string; 'content-type': unknown } =>
  isObject(value) && typeof value.data === 'string' && 'content-type' in value;
