import { blockKind, field, rowsOf } from '../block.ts';
import { CARD_FIELDS, isShown, readCard, trackHtml } from '../parts/cards.ts';
import { HEADLINE_FIELD, headlineHtml, readHeadline } from '../parts/headings.ts';
import { countOf, objectsOf, wordsOf } from '../parts/values.ts';

const MOST_AT_A_TIME = 4;

export const carousel = blockKind({
  name: 'CarouselBlock',
  about: 'Cards in a row that scrolls. One whose page is hidden or gone is left out.',
  types: ['carousel'],
  keys: ['headline', 'columns'],
  fields: {
    headline: HEADLINE_FIELD,
    slides: rowsOf('BlockSlide', CARD_FIELDS),
    atATime: field('int', 'How many show side by side.'),
  },
  read: ({ hide_description = false, ...data }, page) => ({
    ...readHeadline(wordsOf(data.headline), page),
    slides: objectsOf(data.columns)
      .map((slide) => readCard({ ...slide, hide_description }, page))
      .filter(isShown),
    atATime: Math.min(countOf(data.items_to_show) ?? MOST_AT_A_TIME, MOST_AT_A_TIME),
  }),
  render({ heading, innerLevel, slides, atATime }, page) {
    const place = { ...page.place, share: page.place.share / atATime, level: innerLevel };
    return page.root(
      'div',
      { class: `dx-carousel--${atATime}` },
      headlineHtml(heading),
      trackHtml(slides, page, place),
    );
  },
});
