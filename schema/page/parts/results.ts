// What listing and search blocks share.
import type { JsonObject } from '../../json.ts';
import type { BlockContext, Results } from '../block.ts';
import type { PageHost, PageItem } from '../host.ts';
import { listingQuery } from '../listing-query.ts';
import { filled, type Part, tag } from '../markup.ts';
import { cardHtml, cardOf } from './cards.ts';
import { label } from './labels.ts';
import { addressOf } from './links.ts';

/** A page of HTML has no pager, so this many results after the first batch are plain links. */
const FURTHER_LINKS = 100;

export function readResults(data: JsonObject, { host }: BlockContext, words?: string): Results {
  const { criteria, pageSize } = listingQuery(data);
  const query = { criteria, count: pageSize + FURTHER_LINKS, ...(words && { words }) };
  let found: ReturnType<PageHost['list']> | undefined;
  return {
    page: host.item,
    query,
    pageSize,
    get items() {
      found ??= host.list(query);
      return found.items;
    },
    get total() {
      found ??= host.list(query);
      return found.total;
    },
  };
}

function restHtml(items: PageItem[], count: number, page: BlockContext): Part {
  const links = items.map((item) =>
    tag('li', {}, tag('a', { href: addressOf(item, page.host) }, item.title || item.href)),
  );
  const unlisted = count > items.length && tag('li', {}, `… (${count - items.length})`);
  return tag(
    'details',
    { class: 'dx-results__more' },
    tag('summary', {}, `${label('more', page)} (${count})`),
    tag('ul', {}, links, unlisted),
  );
}

export function resultsHtml(
  { items, total, pageSize }: Results,
  page: BlockContext,
  level: number,
): Part {
  const { variation } = page.style;
  const layout = /gallery|grid|card|carousel|slider/i.test(variation ?? '') ? 'grid' : 'list';
  // Volto's default is words alone.
  const withPictures = variation !== null;
  const share = Math.max(page.place.share / (layout === 'grid' ? 3 : 5), 1 / 6);
  const shown = items.slice(0, pageSize);
  const cards = shown.map((item, at) => {
    const place = { share, level, isAtTop: page.place.isAtTop && at < 3 };
    return tag('li', { class: 'dx-card' }, cardHtml(cardOf(item, page, withPictures), page, place));
  });
  return [
    filled('ul', { class: `dx-results dx-results--${layout}` }, cards),
    total > shown.length && restHtml(items.slice(pageSize), total - shown.length, page),
  ];
}
