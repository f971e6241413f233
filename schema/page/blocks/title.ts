import { blockKind, field } from '../block.ts';
import { filled } from '../markup.ts';
import { CARD_FIELDS } from '../parts/cards.ts';
import { wordsOf } from '../parts/values.ts';

export const title = blockKind({
  name: 'TitleBlock',
  about: "The page's title.",
  types: ['title'],
  keys: [],
  fields: { kicker: CARD_FIELDS.kicker, title: field('text') },
  read(_, page) {
    const { item } = page.host;
    const words = wordsOf(item.title);
    const anchor = words && page.addHeading(words, 1).anchor;
    return { kicker: wordsOf(item.value('head_title')), title: words, anchor };
  },
  render: (block, page) =>
    page.root(
      'div',
      {},
      filled('p', { class: 'dx-title__kicker' }, block.kicker),
      filled('h1', { id: block.anchor }, block.title),
    ),
});
