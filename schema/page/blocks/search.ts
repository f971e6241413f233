import { blockKind, field } from '../block.ts';
import { tag } from '../markup.ts';
import { HEADLINE_FIELD, headlineHtml, readHeadline } from '../parts/headings.ts';
import { label } from '../parts/labels.ts';
import { readResults, resultsHtml } from '../parts/results.ts';
import { wordsOf } from '../parts/values.ts';

export const search = blockKind({
  name: 'SearchBlock',
  about: "A search form with its results. `results(text:)` takes the visitor's words.",
  types: ['search'],
  fields: {
    headline: HEADLINE_FIELD,
    label: field('text', 'The words on its button.'),
    hasInput: field('flag', 'The editor wants a box for words.'),
    results: field('results'),
  },
  read: (data, page) => ({
    ...readHeadline(wordsOf(data.headline), page),
    label: wordsOf(data.searchButtonLabel) ?? label('search', page),
    prompt: wordsOf(data.searchInputPrompt),
    hasInput: data.showSearchInput !== false,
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
