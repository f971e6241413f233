import { blockKind, field } from '../block.ts';
import { filled } from '../markup.ts';
import { LINK_FIELDS, linked, readLink } from '../parts/links.ts';
import { PICTURE_FIELD, pictureHtml } from '../parts/pictures.ts';
import { wordsOf } from '../parts/values.ts';

export const leadImage = blockKind({
  name: 'LeadImageBlock',
  about: "The page's own lead image.",
  types: ['leadimage'],
  keys: ['href'],
  fields: { image: PICTURE_FIELD, alt: field('text'), caption: field('text'), ...LINK_FIELDS },
  read: (data, { host }) => ({
    image: host.item.picture('image') ?? null,
    alt: wordsOf(data.alt),
    caption: wordsOf(host.item.value('image_caption')),
    ...readLink(data.href, host),
  }),
  render({ image, alt, caption, link, target }, page) {
    const name = alt ?? (link && (target?.title || link)) ?? '';
    return page.root(
      'figure',
      {},
      image && linked(link, {}, pictureHtml(image, page.place, { alt: name })),
      image && filled('figcaption', { class: 'dx-caption' }, caption),
    );
  },
});
