// Visitors cannot read Plone's search settings, so they are worked out from what it finds.
import type { Settings } from '../../../../schema/settings/settings.ts';
import { SITE_TYPE } from '../../../../schema/types/stock.ts';
import { MARK } from '../../../../source-plugin/copy/site-copy.ts';
import type { Query } from '../../../../source-plugin/rest/client.ts';
import { someRows } from '../../../../source-plugin/traversal/batches.ts';
import { searchUrl } from '../../../../source-plugin/traversal/site.ts';
import { optional } from '../../../../source-plugin/traversal/tolerance.ts';
import type { UpstreamView } from '../upstream.ts';

const AS_THE_SITE_DOES = { use_site_search_settings: 1 };
const ORDERS = ['relevance', 'Date', 'sortable_title'];
const NO_ORDER = "The order of the site's search could not be read, so it stays as it was.";
const SAMPLE_SIZE = 20;

const uidsOfType = ({ copy }: UpstreamView, type: string): string[] =>
  copy.marks
    .first(MARK.ofType(type), SAMPLE_SIZE)
    .map((id) => String(copy.rows.get(id)?.summary.UID));

/** The order in which the site gives some of its items, among those that it can be set to. */
async function learnOrder(view: UpstreamView, types: string[], before: string): Promise<string> {
  const UID = types.flatMap((type) => uidsOfType(view, type)).slice(0, SAMPLE_SIZE);
  if (UID.length < 2) return before;
  const orderOf = async (more: Query): Promise<string> => {
    const { rows } = await someRows(view, searchUrl(view), { UID, ...more }, 0, SAMPLE_SIZE);
    return rows.map((row) => row['@id']).join();
  };
  const given = await orderOf(AS_THE_SITE_DOES);
  for (const order of new Set([before, ...ORDERS])) {
    const asked = order === 'relevance' ? {} : { ...AS_THE_SITE_DOES, sort_on: order };
    if ((await orderOf(asked)) === given) return order;
  }
  return before;
}

export async function learnSearch(
  view: UpstreamView,
  before: Settings,
): Promise<Partial<Settings>> {
  const { copy, urls } = view;
  const inUse = copy.state.types.filter((type) => copy.marks.isUsed(MARK.ofType(type)));
  const unsearched = new Set(before.unsearchedTypes);
  for (const type of [...inUse, ...(copy.rows.has(urls.rootId) ? [SITE_TYPE] : [])]) {
    // A count alone fails where the site's search is sorted.
    const UID: Query = type === SITE_TYPE ? {} : { UID: uidsOfType(view, type) };
    const query = { ...AS_THE_SITE_DOES, portal_type: type, ...UID };
    if ((await someRows(view, searchUrl(view), query, 0, 1)).total === 0) unsearched.add(type);
    else unsearched.delete(type);
  }
  const searched = inUse.filter((type) => !unsearched.has(type));
  return {
    unsearchedTypes: [...unsearched].sort(),
    searchSortOn: await optional(view, NO_ORDER, learnOrder(view, searched, before.searchSortOn)),
  };
}
