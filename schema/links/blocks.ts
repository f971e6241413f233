// The structure of Volto blocks: a `blocks` object by id, ordered by `blocks_layout.items`.
import { asList, isObject, type Json, type JsonObject, own, textOf } from '../json.ts';
import { urlIn } from './copies.ts';
import { htmlToText } from './html.ts';
import { isPlate, withoutRemarks } from './remarks.ts';

export interface StoredBlock {
  id: string;
  data: JsonObject;
}

/** Plate keeps a whole page in one block, under one of these ids, and has no use for the layout. */
function plateBlock(blocks: JsonObject): StoredBlock | undefined {
  for (const id of ['__somersault__', 'main']) {
    const data = own(blocks, id);
    if (isObject(data) && Array.isArray(data.value) && (id !== 'main' || isPlate(data)))
      return { id, data: data['@type'] ? data : { ...data, '@type': id } };
  }
  return undefined;
}

/** Blocks that the layout leaves out are not on the page, and none is twice. Without a layout, all are. */
export function orderedBlocks(blocks: unknown, layout: unknown): StoredBlock[] {
  if (!isObject(blocks)) return [];
  const ids =
    isObject(layout) && Array.isArray(layout.items)
      ? layout.items.flatMap((id) => (typeof id === 'object' ? [] : String(id)))
      : Object.keys(blocks);
  const plate = plateBlock(blocks);
  return [...new Set(plate ? [...ids, plate.id] : ids)].flatMap((id) => {
    const data = own(blocks, id);
    return id === plate?.id ? plate : isObject(data) ? { id, data } : [];
  });
}

/** Beside Plate's block, a page may still hold those that it was made from. Volto hides them. */
export function shownBlocks(blocks: unknown, layout: unknown): StoredBlock[] {
  const plate = isObject(blocks) ? plateBlock(blocks) : undefined;
  const isWholePage = plate?.id === '__somersault__' && asList(plate.data.value).length > 0;
  return isWholePage ? [plate] : orderedBlocks(blocks, layout);
}

/** Grids hold their blocks directly; accordions, tabs and columns under `data`. */
export function innerBlocks(block: JsonObject): StoredBlock[] {
  const holder = isObject(block.data) && isObject(block.data.blocks) ? block.data : block;
  return orderedBlocks(holder.blocks, holder.blocks_layout);
}

const TEXT_KEYS = new Set([
  'text',
  'title',
  'description',
  'heading',
  'headline',
  'caption',
  'searchableText',
]);

/** Slate splits a word wherever its styling changes, so inline runs are joined without a space. */
function slateText(node: Json): string {
  if (!isObject(node)) return '';
  if (typeof node.text === 'string') return node.text;
  const children = Array.isArray(node.children) ? node.children : [];
  const text = children.map(slateText).join('');
  return /^(p|h\d|li|td|th|blockquote)$/.test(textOf(node.type) ?? '') ? `${text} ` : text;
}

function collect(value: Json, key: string, found: string[]): void {
  if (typeof value === 'string') {
    if (TEXT_KEYS.has(key)) found.push(value);
    else if (key === 'html') found.push(htmlToText(value));
  } else if (Array.isArray(value)) {
    for (const entry of value) collect(entry, key, found);
  } else if (isObject(value)) {
    if (Array.isArray(value.children)) {
      found.push(slateText(value));
      return;
    }
    // Words beside a link are copied from its target, which may be a draft.
    const copied =
      urlIn(value.href ?? value.url) !== undefined || /\//.test(textOf(value['@id']) ?? '');
    if (typeof value.plaintext === 'string' && !value.value) found.push(value.plaintext);
    for (const [name, entry] of Object.entries(value)) {
      if (!copied || typeof entry !== 'string') collect(entry, name, found);
    }
  }
}

/** The words that the page's own authors wrote in any blocks within `value`. */
export function blockText(value: Json): string {
  const found: string[] = [];
  collect(withoutRemarks(value), '', found);
  return found.join(' ').replace(/\s+/g, ' ').trim();
}
