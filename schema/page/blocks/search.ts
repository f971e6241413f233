import { asObject } from '../../json.ts';
import { blockKind, field, rowsOf } from '../block.ts';
import { tag } from '../markup.ts';
import { HEADLINE_FIELD, headlineHtml, readHeadline } from '../parts/headings.ts';
import { label } from '../parts/labels.ts';
import { readResults, resultsHtml } from '../parts/results.ts';
import { objectsOf, wordsOf } from '../parts/values.ts';

export const search = blockKind({
  name: 'SearchBlock',
  about: "A search form with its results. `results(text:)` takes the visitor's words.",
  types: ['search'],
  keys: [
    'headline',
    'query',
    'searchButtonLabel',
    'searchInputPrompt',
    'facetsTitle',
    'sortOnLabel',
  ],
  fields: {
    headline: HEADLINE_FIELD,
    label: field('text', 'The words on its button.'),
    hasInput: field('flag', 'The editor wants a box for words.'),
    facets: rowsOf('BlockFacet', {
      title: field('text'),
      index: field('text', "Plone's name for what it filters by, such as `Subject`."),
    }),
    results: field('results'),
  },
  read: (data, page) => ({
    ...readHeadline(wordsOf(data.headline), page),
    label: wordsOf(data.searchButtonLabel) ?? label('search', page),
    prompt: wordsOf(data.searchInputPrompt),
    hasInput: data.showSearchInput !== false,
    facets: objectsOf(data.facets)
      .filter(({ hidden }) => hidden !== true)
      .map(({ title, field: chosen }) => ({
        title: wordsOf(title, asObject(chosen).label),
        index: wordsOf(asObject(chosen).value),
      })),
    results: readResults(data, page, page.words),
  }),
  render(block, page) {
    // Plone's name for the words, so that its addresses keep working.
    const input = tag('input', {
      ...{ type: 'search', name: 'SearchableText', value: page.words, placeholder: block.prompt },
      'aria-label': block.prompt ?? block.label,
    });
    const button = tag('button', { type: 'submit' }, block.label);
    return page.root(
      'div',
      {},
      headlineHtml(block.heading),
      block.hasInput && tag('form', { class: 'dx-search__form', role: 'search' }, input, button),
      block.results.total > 0
        ? resultsHtml(block.results, page, block.innerLevel)
        : tag('p', { class: 'dx-search__none' }, label('noResults', page)),
    );
  },
});
