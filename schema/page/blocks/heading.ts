import { blockKind, field } from '../block.ts';
import { levelOf, wordsOf } from '../parts/values.ts';

export const heading = blockKind({
  name: 'HeadingBlock',
  about: 'A heading between other blocks.',
  types: ['heading'],
  keys: ['heading'],
  fields: {
    headline: field('text'),
    level: field('int', 'From 1 to 6.'),
    anchor: field('text', "The element's `id`."),
  },
  read(data, page) {
    const headline = wordsOf(data.heading);
    const level = levelOf(data.tag) ?? 2;
    return { headline, level, anchor: headline && page.addHeading(headline, level).anchor };
  },
  render: ({ headline, level, anchor }, page) => page.root(`h${level}`, { id: anchor }, headline),
});
