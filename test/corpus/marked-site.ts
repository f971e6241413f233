// A copy of a real site with a distinct word in each block, to see which blocks reach a reader.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../support/files.ts';
import { CORPUS } from './corpus.ts';

/** The key in which an editor would type, for blocks that are not Slate text. */
const TYPED_IN = {
  heading: 'heading',
  listing: 'headline',
  search: 'headline',
  gridBlock: 'headline',
  accordion: 'headline',
  image: 'description',
};

/** They have no words of their own. */
const WORDLESS = /^(title|description|leadimage|eventMetadata|separator)$/;

const firstLeaf = (node) =>
  typeof node?.text === 'string'
    ? node
    : Object.values(node ?? {})
        .filter((one) => typeof one === 'object')
        .map(firstLeaf)
        .find(Boolean);

function mark(block, word) {
  if (block['@type'] === 'slate') block.value ??= [{ type: 'p', children: [{ text: '' }] }];
  const leaf = firstLeaf(block.value ?? block.table);
  const holder = leaf ?? block.slides?.[0] ?? block;
  const key = leaf ? 'text' : (TYPED_IN[block['@type']] ?? 'title');
  holder[key] = `${holder[key] ?? ''} ${word}`;
  if (block['@type'] === 'teaser') block.overwrite = true;
}

function* blocksIn(holder) {
  for (const id of holder?.blocks_layout?.items ?? []) {
    const block = holder.blocks[id];
    if (!block) continue;
    yield block;
    yield* blocksIn(block.data ?? block);
  }
}

export function markedSite() {
  const folder = tempFolder();
  cpSync(join(CORPUS, 'sites/volto-demo'), folder, { recursive: true });
  const marks = [];
  for (const name of readdirSync(folder, { recursive: true }).sort()) {
    if (!name.endsWith('data.json')) continue;
    const item = JSON.parse(readFileSync(join(folder, name), 'utf8'));
    const path = item['@type'] === 'Plone Site' ? '/' : item['@id'];
    for (const block of blocksIn(item)) {
      if (WORDLESS.test(block['@type'])) continue;
      const word = `zq${marks.length}qz`;
      mark(block, word);
      marks.push({ path, type: block['@type'], word });
    }
    writeFileSync(join(folder, name), JSON.stringify(item));
  }
  return { folder, marks };
}
