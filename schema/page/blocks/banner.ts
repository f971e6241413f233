import { blockKind, field } from '../block.ts';
import { filled } from '../markup.ts';
import { PICTURE_FIELD, pictureHtml, readPicture } from '../parts/pictures.ts';
import { wordsOf } from '../parts/values.ts';

export const banner = blockKind({
  name: 'BannerBlock',
  about: 'A wide picture with a line or two over it.',
  types: ['banner'],
  keys: ['url', 'alt', 'text', 'additionalText', 'title', 'description', 'credit'],
  fields: {
    image: PICTURE_FIELD,
    alt: field('text'),
    title: field('text'),
    description: field('text'),
  },
  read(data, { host }) {
    const image = readPicture(data.url, host);
    return {
      image,
      alt: image && wordsOf(data.alt),
      title: wordsOf(data.text),
      description: wordsOf(data.additionalText),
    };
  },
  render: ({ image, alt, title, description }, page) =>
    page.root(
      'div',
      {},
      image && pictureHtml(image, page.place, { alt: alt ?? '' }),
      filled(
        'div',
        { class: 'dx-banner__words' },
        filled('p', { class: 'dx-banner__title' }, title),
        filled('p', {}, description),
      ),
    ),
});
