import { innerBlocks } from '../../links/blocks.ts';
import { blockKind, field } from '../block.ts';
import { filled } from '../markup.ts';
import { CARD_FIELDS } from '../parts/cards.ts';
import { headlineHtml, readHeadline } from '../parts/headings.ts';
import { buttonHtml, LINK_FIELDS, readLink } from '../parts/links.ts';
import { PICTURE_FIELD, pictureHtml, readPicture } from '../parts/pictures.ts';
import { wordsOf } from '../parts/values.ts';
import { CONTENT_FIELD, CREDIT_FIELD, readCredit, readText } from '../text/any-text.ts';

export const highlight = blockKind({
  name: 'HighlightBlock',
  about: 'A large picture with a heading, text and a button. Older sites call it a hero.',
  types: ['highlight', 'hero'],
  keys: [
    'url',
    'image',
    'alt',
    'title',
    'headtitle',
    'head_title',
    'subtitle',
    'value',
    'plaintext',
    'description',
    'data',
    'credit',
    'copyright_and_sources',
    'buttonLink',
    'linkHref',
    'buttonText',
    'buttonLabel',
    'linkTitle',
  ],
  fields: {
    image: PICTURE_FIELD,
    alt: field('text'),
    credit: CREDIT_FIELD,
    kicker: CARD_FIELDS.kicker,
    title: field('text'),
    content: CONTENT_FIELD,
    ...LINK_FIELDS,
    label: CARD_FIELDS.label,
  },
  read(data, page) {
    const { host } = page;
    const { headline, heading, innerLevel } = readHeadline(wordsOf(data.title), page);
    const image = readPicture(data.url ?? data.image, host);
    const button = data.button === false ? {} : data;
    const link = readLink(button.buttonLink ?? button.linkHref, host);
    return {
      image,
      alt: image && wordsOf(data.alt),
      credit: image && readCredit(data, page),
      kicker: wordsOf(data.headtitle, data.head_title),
      title: headline,
      heading,
      content: readText(data.value ?? data.description ?? data.plaintext, page),
      // One add-on's hero has a subtitle, and blocks in place of the text.
      subtitle: wordsOf(data.subtitle),
      blocks: page.read(innerBlocks(data), { level: innerLevel }),
      ...link,
      label: wordsOf(button.buttonText, button.buttonLabel, button.linkTitle, link.target?.title),
    };
  },
  render: ({ image, alt, link, label: words, ...block }, page) =>
    page.root(
      'div',
      {},
      filled(
        'div',
        { class: 'dx-highlight__picture' },
        image && pictureHtml(image, page.place, { alt: alt ?? '' }),
      ),
      filled(
        'div',
        { class: 'dx-highlight__words' },
        filled('p', { class: 'dx-card__kicker' }, block.kicker),
        headlineHtml(block.heading),
        filled('p', {}, block.subtitle),
        block.content,
        block.blocks,
        filled('p', {}, buttonHtml(link, words)),
        filled('div', { class: 'dx-caption__credit' }, block.credit),
      ),
    ),
});
