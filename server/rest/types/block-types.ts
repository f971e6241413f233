// `@blocktypes`, from plone.volto.
import type { Json } from '../../../schema/json.ts';
import { countBlocks } from '../../site/page/block-counts.ts';
import { titleOf } from '../../site/tree.ts';
import type { RestRequest } from '../request.ts';

/** The total of each type, or the items that use the type which the URL names. */
export async function blockTypes({ gate, presenter, params, subpath }: RestRequest): Promise<Json> {
  const [type] = subpath;
  const path = params.get('path');
  const pages = await gate.inSteps(countBlocks(gate, path ? gate.withoutSiteId(path) : undefined));
  if (type !== undefined) {
    return pages.flatMap(([item, counts]) => {
      const count = counts.get(type);
      return count ? { '@id': presenter.url(item), count, title: titleOf(gate, item) } : [];
    });
  }
  const totals = new Map<string, number>();
  for (const [, counts] of pages)
    for (const [name, count] of counts) totals.set(name, (totals.get(name) ?? 0) + count);
  return Object.fromEntries(totals);
}
