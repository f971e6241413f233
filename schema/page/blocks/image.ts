import type { BlockContext } from '../block.ts';
import { blockKind, field } from '../block.ts';
import { filled } from '../markup.ts';
import { CARD_FIELDS } from '../parts/cards.ts';
import { follow, LINK_FIELDS, linked, newTab, readLink } from '../parts/links.ts';
import { PICTURE_FIELD, pictureHtml, readPicture } from '../parts/pictures.ts';
import { wordsOf } from '../parts/values.ts';
import { CREDIT_FIELD, readCredit } from '../text/any-text.ts';

/** How wide the stylesheet shows a picture, by the editor's choice. In a row, its cell decides. */
function sizesOf({ style: { align, size, width }, place }: BlockContext): string | undefined {
  if (place.isInCell) return undefined;
  if (align === 'full' || width === 'full') return '100vw';
  if (size === 's') return '(min-width: 640px) 240px, 100vw';
  if (size === 'm' || align === 'left' || align === 'right')
    return '(min-width: 640px) 400px, 100vw';
  if (align === 'wide' || width === 'wide' || width === 'layout') return undefined;
  return '(min-width: 800px) 800px, 100vw';
}

export const image = blockKind({
  name: 'ImageBlock',
  about: 'A picture.',
  types: ['image', 'plateimage'],
  keys: ['url', 'href', 'title', 'caption', 'description', 'credit', 'copyright_and_sources'],
  fields: {
    image: PICTURE_FIELD,
    alt: field('text'),
    caption: field('text', 'Its `title` and its `description`, a line each.'),
    title: field('text'),
    description: field('text'),
    credit: CREDIT_FIELD,
    ...LINK_FIELDS,
    newTab: CARD_FIELDS.newTab,
  },
  read(stored, page) {
    const { host } = page;
    // Volto fills the words in from the picture's item, so they go with it.
    const data = follow(stored.url, host) === 'missing' ? {} : stored;
    const title = wordsOf(data.title);
    const description = wordsOf(data.caption, data.description);
    return {
      image: readPicture(data.url, host),
      alt: wordsOf(data.alt),
      caption: [title, description].filter(Boolean).join('\n') || null,
      title,
      description,
      credit: readCredit(data, page),
      ...readLink(data.href, host),
      newTab: data.openLinkInNewTab === true,
    };
  },
  render({ image: picture, link, target, ...block }, page) {
    // A link needs a name, and its picture is all that it has.
    const alt = block.alt ?? (link && (target?.title || block.title || link)) ?? '';
    const sizes = sizesOf(page);
    return page.root(
      'figure',
      {},
      picture
        ? linked(link, newTab(block.newTab), pictureHtml(picture, page.place, { alt, sizes }))
        : filled('p', {}, block.alt),
      filled(
        'figcaption',
        { class: 'dx-caption' },
        filled('p', { class: 'dx-caption__title' }, block.title),
        filled('p', {}, block.description),
        filled('div', { class: 'dx-caption__credit' }, block.credit),
      ),
    );
  },
});
