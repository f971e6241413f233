import { blockKind, field } from '../block.ts';
import { wordsOf } from '../parts/values.ts';

export const description = blockKind({
  name: 'DescriptionBlock',
  about: "The page's description.",
  types: ['description'],
  keys: [],
  fields: { description: field('text') },
  read: (_, { host }) => ({ description: wordsOf(host.item.description) }),
  render: (block, page) => page.root('p', {}, block.description),
});
