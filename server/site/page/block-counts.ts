// How often each type of block is used.
import { isObject, type Json, type JsonObject, textOf } from '../../../schema/json.ts';
import { MANAGE_BLOCK_TYPES } from '../../../schema/permissions.ts';
import { below, EVERYTHING, INDEX, is } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Steps } from '../edit.ts';
import type { Gate } from '../gate.ts';

export type BlockCounts = Map<string, number>;

/** Plate keeps Volto's blocks among the nodes of its text. */
const blocksInText = (nodes: Json | undefined): JsonObject[] =>
  (Array.isArray(nodes) ? nodes : [])
    .filter(isObject)
    .flatMap((node) => ('@type' in node ? [node] : blocksInText(node.children)));

const heldBy = (holder: Json | undefined): JsonObject[] =>
  isObject(holder) && isObject(holder.blocks) ? Object.values(holder.blocks).filter(isObject) : [];

/** As in Plone, a block counts also if no layout shows it. */
function count(blocks: JsonObject[], counts: BlockCounts): BlockCounts {
  for (const block of blocks) {
    const type = textOf(block['@type']);
    if (type) counts.set(type, (counts.get(type) ?? 0) + 1);
    const inText = type === '__somersault__' ? blocksInText(block.value) : [];
    count([...heldBy(block), ...heldBy(block.data), ...inText], counts);
  }
  return counts;
}

/** For each item that has blocks, at or below `path` if one is given. */
export function* countBlocks(gate: Gate, path?: string): Steps<[Item, BlockCounts][]> {
  gate.require(MANAGE_BLOCK_TYPES);
  const types = gate.model.uses('blocks').map(({ type }) => type.portalType);
  const place = path === undefined ? EVERYTHING : { or: [is(INDEX.path, path), below(path)] };
  const found: [Item, BlockCounts][] = [];
  for (const item of gate.each(
    gate.search({ query: { and: [is(INDEX.type, ...types), place] } }),
  )) {
    const counts = count(heldBy({ blocks: gate.coreValue(item, 'blocks') }), new Map());
    if (counts.size > 0) found.push([item, counts]);
    yield;
  }
  return found;
}
