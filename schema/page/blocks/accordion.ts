import { blockKind, field } from '../block.ts';
import { HEADLINE_FIELD, headlineHtml, readHeadline } from '../parts/headings.ts';
import { PANELS_FIELD, panelsHtml, readPanels } from '../parts/panels.ts';
import { wordsOf } from '../parts/values.ts';

export const accordion = blockKind({
  name: 'AccordionBlock',
  about: 'Panels that open and close.',
  types: ['accordion'],
  keys: ['headline', 'title', 'data'],
  fields: {
    headline: HEADLINE_FIELD,
    panels: PANELS_FIELD,
    opensFirst: field('flag', 'The first panel starts open.'),
    isExclusive: field('flag', 'Opening one panel closes the others.'),
  },
  read(data, page) {
    const headline = readHeadline(wordsOf(data.headline, data.title), page);
    return {
      ...headline,
      panels: readPanels(data, page, headline.innerLevel),
      opensFirst: data.collapsed === false,
      isExclusive: data.non_exclusive === false,
    };
  },
  render: (block, page) =>
    page.root('div', {}, headlineHtml(block.heading), panelsHtml(block.panels, page, block)),
});
