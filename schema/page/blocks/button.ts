import { blockKind } from '../block.ts';
import { CARD_FIELDS } from '../parts/cards.ts';
import { buttonHtml, LINK_FIELDS, newTab, readLink } from '../parts/links.ts';
import { wordsOf } from '../parts/values.ts';

export const button = blockKind({
  name: 'ButtonBlock',
  about: 'A link that looks like a button. It keeps its label if its target is hidden or gone.',
  types: ['__button'],
  keys: ['title', 'href'],
  fields: { label: CARD_FIELDS.label, ...LINK_FIELDS, newTab: CARD_FIELDS.newTab },
  read(data, { host }) {
    const link = readLink(data.href, host);
    const words = wordsOf(data.title, link.target?.title, link.link);
    return { label: words, ...link, newTab: data.openLinkInNewTab === true };
  },
  render: (block, page) =>
    page.root('p', {}, buttonHtml(block.link, block.label, newTab(block.newTab))),
});
