// A picture and a few words that lead to a page: a teaser, a slide or an entry of a listing.
import type { JsonObject } from '../../json.ts';
import { type BlockContext, field, type Place, type ValuesOf } from '../block.ts';
import type { PageItem } from '../host.ts';
import { filled, joined, type Markup, type Part } from '../markup.ts';
import { dayHtml, momentOf, occurrenceHtml } from './dates.ts';
import { addressOf, follow, LINK_FIELDS, linked, newTab, readLink } from './links.ts';
import { PICTURE_FIELD, pictureHtml, readPicture } from './pictures.ts';
import { wordsOf } from './values.ts';

export const CARD_FIELDS = {
  kicker: field('text', 'The short line above the title.'),
  title: field('text'),
  description: field('text'),
  image: PICTURE_FIELD,
  ...LINK_FIELDS,
  newTab: field('flag', 'The link should open in a new tab.'),
  label: field('text', 'The words on its button.'),
};

export type Card = ValuesOf<typeof CARD_FIELDS>;

const NO_CARD: Card = {
  ...{ kicker: null, title: null, description: null, image: null },
  ...{ link: null, target: null, newTab: false, label: null },
};

export const cardOf = (item: PageItem, { host }: BlockContext, withPicture: boolean): Card => ({
  ...NO_CARD,
  kicker: wordsOf(item.value('head_title')),
  title: wordsOf(item.title),
  description: wordsOf(item.description),
  image: (withPicture && item.picture()) || null,
  link: addressOf(item, host),
  target: item,
});

export function readCard(data: JsonObject, page: BlockContext): Card {
  const { host } = page;
  // Its words began as copies of the target's, so they go with it. REST leaves an empty `href`.
  const hasLostTarget = Array.isArray(data.href) && data.href.length === 0;
  if (hasLostTarget || follow(data.href, host) === 'missing') return NO_CARD;
  const { link, target } = readLink(data.href, host);
  const current = target && cardOf(target, page, true);
  // Teasers from before `overwrite` keep their own words, as in Plone.
  const words = (key: string, theirs: string | null | undefined): string | null =>
    current && (data.overwrite === false || data[key] === undefined)
      ? (theirs ?? null)
      : wordsOf(data[key]);
  return {
    kicker: words('head_title', current?.kicker),
    title: words('title', current?.title) ?? current?.title ?? link,
    description: data.hide_description ? null : words('description', current?.description),
    image: readPicture(data.preview_image ?? data.image, host) ?? current?.image ?? null,
    link: current && !link?.includes('#') ? current.link : link,
    target,
    newTab: data.openLinkInNewTab === true,
    label: data.hideButton ? null : wordsOf(data.buttonText),
  };
}

function dateOf(item: PageItem, page: BlockContext): Markup | null {
  const [listed] = item.occurrences();
  if (listed) return occurrenceHtml(page, { ...listed, end: null });
  const published = item.portalType === 'News Item' && momentOf(item.value('effective'));
  return published ? dayHtml(page, published) : null;
}

/** One link, on the title. The stylesheet stretches it over the card. */
export function cardHtml(card: Card, page: BlockContext, place: Place): Part {
  const { kicker, title, description, image, link, target, label } = card;
  return joined(
    filled('div', { class: 'dx-card__picture' }, image && pictureHtml(image, place)),
    filled(
      'div',
      { class: 'dx-card__words' },
      filled('p', { class: 'dx-card__kicker' }, kicker),
      title &&
        filled(
          `h${place.level}`,
          { class: 'dx-card__title' },
          linked(link, newTab(card.newTab), title),
        ),
      filled('p', { class: 'dx-card__date' }, target && dateOf(target, page)),
      filled('p', { class: 'dx-card__description' }, description),
      filled('p', { class: 'dx-card__label' }, label),
    ),
  );
}

/** A row that scrolls sideways, which needs no script. The keyboard can reach it. */
export const trackHtml = (cards: Card[], page: BlockContext, place: Place): Part =>
  filled(
    'ul',
    { class: 'dx-track', tabindex: 0 },
    cards.map((card, at) => {
      const isAtTop = place.isAtTop && at * place.share < page.place.share;
      return filled('li', { class: 'dx-card' }, cardHtml(card, page, { ...place, isAtTop }));
    }),
  );

export const isShown = ({ title, description, image }: Card): boolean =>
  Boolean(title ?? description ?? image);
