import { blockKind, field } from '../block.ts';
import { filled } from '../markup.ts';
import { HEADLINE_FIELD, headlineHtml, readHeadline } from '../parts/headings.ts';
import { PANELS_FIELD, panelsHtml, readPanels } from '../parts/panels.ts';
import { wordsOf } from '../parts/values.ts';

export const tabs = blockKind({
  name: 'TabsBlock',
  about: 'Panels of which one shows at a time.',
  types: ['tabs_block'],
  keys: ['title', 'description', 'data'],
  fields: { headline: HEADLINE_FIELD, description: field('text'), panels: PANELS_FIELD },
  read(data, page) {
    const headline = readHeadline(wordsOf(data.title), page);
    const panels = readPanels(data, page, headline.innerLevel);
    return { ...headline, description: wordsOf(data.description), panels };
  },
  render: ({ heading, description, panels }, page) =>
    page.root(
      'div',
      {},
      headlineHtml(heading),
      filled('p', {}, description),
      panelsHtml(panels, page, { opensFirst: true, isExclusive: true }),
    ),
});
