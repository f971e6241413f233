import { asString, isObject, type JsonObject } from '../json.ts';
import type { Block } from './plone-node.ts';

/**
 * Blocks in layout order. One that the layout omits is a leftover, which Volto does not show.
 * Every kind of block has its own shape, so the properties travel as one JSON string.
 */
export function orderedBlocks(blocks: JsonObject, layout: unknown): Block[] {
  const order: unknown[] =
    isObject(layout) && Array.isArray(layout.items) ? layout.items : Object.keys(blocks);
  return [...new Set(order.map(String))].flatMap((id) => {
    const block = Object.hasOwn(blocks, id) && blocks[id];
    if (!isObject(block)) return [];
    const { '@type': type, ...config } = block;
    return { _id: id, _type: asString(type), config: JSON.stringify(config) };
  });
}
