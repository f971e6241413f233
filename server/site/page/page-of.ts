import { traitsOf } from '../../../schema/fields/index.ts';
import { type RichText, richTextHtml } from '../../../schema/fields/rich-text.ts';
import { withoutRemarks } from '../../../schema/links/remarks.ts';
import type { PageContent, PageHost } from '../../../schema/page/host.ts';
import type { BlockKinds } from '../../../schema/page/kinds.ts';
import { Page } from '../../../schema/page/page.ts';
import type { Item } from '../../store/records.ts';
import type { Presenter } from '../presenter.ts';
import { listingSearch } from '../search/criteria.ts';
import { siteLanguages } from '../settings.ts';
import { findDestination } from './destinations.ts';
import { StoredItem } from './page-items.ts';

export interface PageOptions {
  kinds: BlockKinds;
  notice: PageHost['notice'];
}

function contentOf(presenter: Presenter, item: Item): PageContent {
  const { gate } = presenter;
  function texts(): Record<string, string> {
    const fields = [...gate.typeOf(item).fields.values()];
    return Object.fromEntries(
      fields.flatMap((field) => {
        const value =
          traitsOf(field).isRichText && (gate.value(item, field.name) as RichText | null);
        return value ? [[field.name, richTextHtml({ value, links: presenter })]] : [];
      }),
    );
  }
  // An editor too is shown the page as its readers get it.
  const blocks = withoutRemarks(gate.coreValue(item, 'blocks'));
  return { blocks, layout: item.fields.blocks_layout ?? null, texts };
}

/** An item's page as one viewer may see it. `words` are a visitor's, for its search blocks. */
export function pageOf(
  presenter: Presenter,
  item: Item,
  { kinds, notice }: PageOptions,
  words?: string,
): Page {
  const { gate } = presenter;
  const found = new Map<string, ReturnType<PageHost['find']>>();
  const host: PageHost = {
    item: new StoredItem(presenter, item),
    settings: {
      timeZone: gate.model.settings.timeZone,
      frameHosts: presenter.frameHosts,
      get language() {
        return siteLanguages(gate)[0];
      },
    },
    find(url) {
      const destination = found.get(url) ?? findDestination(url, presenter, item);
      found.set(url, destination);
      return destination;
    },
    list({ criteria, words: typed, count }) {
      const matches = gate.search(listingSearch(gate, item, criteria, typed));
      const items = gate.page(matches, { count }).map((one) => new StoredItem(presenter, one));
      return { items, total: matches.total };
    },
    notice,
    spend: (amount) => gate.budget?.work(amount),
  };
  return new Page(contentOf(presenter, item), host, kinds, words);
}
