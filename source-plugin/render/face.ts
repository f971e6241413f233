// What one page can show of another item, and so what it must be made anew for.
import { asString, isObject, type Json } from '../../schema/json.ts';
import type { PloneNode } from '../nodes/plone-node.ts';

/** These change with every edit, or every new child. Few pages show them, so the face has none. */
const RESTLESS = new Set(['modified', 'items_total', 'version', 'changeNote']);

export const isRestless = (field: string): boolean => RESTLESS.has(field);

function isPlain(value: unknown): value is Json {
  if (Array.isArray(value)) return value.every(isPlain);
  return isObject(value) ? 'token' in value : value !== undefined;
}

/** Words, a number, a flag, a date, a term or a list of those. Null for any other field. */
export function plainValue(node: PloneNode, field: string): Json {
  if (field === 'id') return node._id;
  const isOwn = Object.hasOwn(node, field) && !/^(_|(parent|children|items|blocks)$)/.test(field);
  const value = isOwn ? node[field] : null;
  return isPlain(value) ? value : null;
}

/** The URL of the item whose picture stands for this one. */
export const previewLinkOf = ({ preview_image_link: link }: PloneNode): string =>
  isObject(link) ? asString(link._id) : '';

/** Beside its files. */
export const faceOf = (node: PloneNode): unknown => [
  node._type,
  node._defaultPage,
  previewLinkOf(node),
  Object.keys(node).flatMap((field) => {
    const value = isRestless(field) ? null : plainValue(node, field);
    return value === null ? [] : [field, value];
  }),
];
