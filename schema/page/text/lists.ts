// Editors' lists as HTML wants them: items directly in a list, and inner lists inside an item.
import { asString, type JsonObject } from '../../json.ts';
import { countOf, objectsOf } from '../parts/values.ts';

const MAX_INDENT = 10;

const LIST = /^([uo]l|(bulleted|numbered)-list)$/;
const ITEM = /^(li|list-item)$/;

const is = (types: RegExp, node: JsonObject): boolean => types.test(asString(node.type));

/** Volto puts an inner list beside the item that it belongs to. */
function asItems(nodes: JsonObject[]): JsonObject[] {
  const items: { children: JsonObject[] }[] = [];
  for (const node of nodes) {
    if (typeof node.text === 'string' && node.text.trim() === '') continue;
    const last = items.at(-1);
    if (last && is(LIST, node)) last.children.push(node);
    else items.push({ children: is(ITEM, node) ? objectsOf(node.children) : [node] });
  }
  return items.map((item) => ({ type: 'li', ...item }));
}

/** Plate has no lists: a paragraph has a `listStyleType` and an `indent`. */
function grouped(nodes: JsonObject[]): JsonObject[] {
  const result: JsonObject[] = [];
  const open: { type: string; children: JsonObject[] }[] = [];
  for (const node of nodes) {
    if (typeof node.listStyleType !== 'string') {
      open.length = 0;
      result.push(is(ITEM, node) ? { ...node, type: 'div' } : node);
      continue;
    }
    const type = /^(disc|circle|square|todo)$/.test(node.listStyleType) ? 'ul' : 'ol';
    const depth = Math.min(countOf(node.indent) ?? 1, open.length + 1, MAX_INDENT);
    open.splice(open[depth - 1]?.type === type ? depth : depth - 1);
    if (open.length < depth) {
      const list = { type, start: node.listStart ?? null, children: [] };
      (open.at(-1)?.children ?? result).push(list);
      open.push(list);
    }
    const box = node.listStyleType === 'todo' ? [{ text: node.checked ? '☑ ' : '☐ ' }] : [];
    const own = node.type === 'p' ? objectsOf(node.children) : [{ ...node, listStyleType: null }];
    open.at(-1)?.children.push({ type: 'li', children: [...box, ...own] });
  }
  return result;
}

/** A node's children, with their lists put right. */
export const withLists = (node: JsonObject): JsonObject[] =>
  (is(LIST, node) ? asItems : grouped)(objectsOf(node.children));
