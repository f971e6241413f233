import { blockKind, rowsOf } from '../block.ts';
import { CARD_FIELDS, isShown, readCard, trackHtml } from '../parts/cards.ts';
import { objectsOf } from '../parts/values.ts';

export const slider = blockKind({
  name: 'SliderBlock',
  about: 'Large cards, one at a time. A slide whose page is hidden or gone is left out.',
  types: ['slider'],
  keys: ['slides'],
  fields: { slides: rowsOf('BlockSlide', CARD_FIELDS) },
  read: (data, page) => ({
    slides: objectsOf(data.slides)
      .map((slide) => readCard(slide, page))
      .filter(isShown),
  }),
  render: ({ slides }, page) => page.root('div', {}, trackHtml(slides, page, page.place)),
});
