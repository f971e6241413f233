import { stringsOf } from '../../json.ts';
import type { Heading } from '../block.ts';
import { blockKind, field, listOf } from '../block.ts';
import { filled, type Part, tag } from '../markup.ts';
import { label } from '../parts/labels.ts';
import { levelOf, wordsOf } from '../parts/values.ts';

/** Each heading holds those after it of a lower rank. */
function listHtml(headings: readonly Heading[], name: string): Part {
  const entries: { heading: Heading; below: Heading[] }[] = [];
  for (const heading of headings) {
    const last = entries.at(-1);
    if (last && heading.level > last.heading.level) last.below.push(heading);
    else entries.push({ heading, below: [] });
  }
  const items = entries.map(({ heading: { anchor, text }, below }) =>
    tag('li', {}, tag('a', { href: `#${anchor}` }, text), listHtml(below, name)),
  );
  return filled(name, {}, items);
}

export const toc = blockKind({
  name: 'TocBlock',
  about: "A table of the page's contents.",
  types: ['toc'],
  keys: ['title'],
  fields: { title: field('text'), headings: listOf('heading') },
  read(data, page) {
    const chosen = stringsOf(data.levels).map(levelOf);
    return {
      title: data.hide_title === true ? null : wordsOf(data.title),
      isNumbered: data.ordered === true,
      // The headings further down have not been read yet.
      get headings() {
        page.host.spend?.(page.headings.length >> 4);
        return page.headings.filter(({ level }) =>
          chosen.length > 0 ? chosen.includes(level) : level > 1,
        );
      },
    };
  },
  render: ({ title, headings, isNumbered }, page) =>
    page.root(
      'nav',
      { 'aria-label': title ?? label('contents', page) },
      filled('p', { class: 'dx-toc__title' }, title),
      listHtml(headings, isNumbered ? 'ol' : 'ul'),
    ),
});
