import { blockKind } from '../block.ts';
import { CARD_FIELDS, cardHtml, readCard } from '../parts/cards.ts';

export const teaser = blockKind({
  name: 'TeaserBlock',
  about: 'A card that leads to another page. It is empty if that page is hidden or gone.',
  types: ['teaser'],
  keys: ['href', 'head_title', 'title', 'description', 'preview_image', 'image', 'buttonText'],
  fields: CARD_FIELDS,
  read: readCard,
  render(card, page) {
    const { place, style } = page;
    const isBesideWords = place.share === 1 && style.align !== 'center';
    const share = isBesideWords ? 1 / 2 : place.share;
    return page.root('div', { class: 'dx-card' }, cardHtml(card, page, { ...place, share }));
  },
});
