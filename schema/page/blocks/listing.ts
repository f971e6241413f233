import { blockKind, field } from '../block.ts';
import { tag } from '../markup.ts';
import { HEADLINE_FIELD, headlineHtml, readHeadline } from '../parts/headings.ts';
import { LINK_FIELDS, linked, readLink } from '../parts/links.ts';
import { readResults, resultsHtml } from '../parts/results.ts';
import { levelOf, wordsOf } from '../parts/values.ts';

export const listing = blockKind({
  name: 'ListingBlock',
  about: "The items that its criteria find, or else the page's children.",
  types: ['listing'],
  keys: ['headline', 'heading', 'title', 'querystring', 'query', 'linkHref', 'linkTitle', 'path'],
  fields: {
    headline: HEADLINE_FIELD,
    results: field('results'),
    ...LINK_FIELDS,
    label: field('text', 'The words of the link below the results.'),
  },
  read(data, page) {
    const more = readLink(data.linkHref, page.host);
    return {
      ...readHeadline(
        wordsOf(data.headline, data.heading, data.title),
        page,
        levelOf(data.headlineTag),
      ),
      results: readResults(data, page),
      ...more,
      label: wordsOf(data.linkTitle, more.target?.title, more.link),
    };
  },
  render: (block, page) =>
    page.root(
      'div',
      {},
      headlineHtml(block.heading),
      resultsHtml(block.results, page, block.innerLevel),
      block.label && tag('p', { class: 'dx-listing__link' }, linked(block.link, {}, block.label)),
    ),
});
