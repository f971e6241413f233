import type { JsonObject } from '../../json.ts';
import type { StoredBlock } from '../../links/blocks.ts';
import { blockKind } from '../block.ts';
import { objectsOf } from '../parts/values.ts';
import { CONTENT_FIELD } from '../text/any-text.ts';
import { asBlock } from '../text/embedded-blocks.ts';
import { slateHtml } from '../text/slate.ts';

/** Each picture, listing and so on becomes a block of its own, and so does the text between them. */
function split({ id, data }: StoredBlock): StoredBlock[] {
  const blocks: JsonObject[] = [];
  let run: JsonObject[] | undefined;
  for (const node of objectsOf(data.value)) {
    const embedded = asBlock(node);
    if (embedded) {
      blocks.push(embedded);
      run = undefined;
    } else if (run) run.push(node);
    else {
      run = [node];
      blocks.push({ '@type': data['@type'] ?? null, value: run });
    }
  }
  return blocks.map((block, at) => ({ id: at === 0 ? id : `${id}/${at}`, data: block }));
}

export const plate = blockKind({
  name: 'PlateBlock',
  about: 'A run of formatted text from the Plate editor.',
  types: ['plate', '__somersault__'],
  keys: ['value'],
  fields: { content: CONTENT_FIELD },
  split,
  read: (data, page) => ({ content: slateHtml(data.value, page) }),
  render: ({ content }, page) => page.root('div', {}, content),
});
