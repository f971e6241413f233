import { asString, isObject, mapValues } from '../../schema/json.ts';
import { digest } from '../nodes/digest.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { isFileField, isRichText } from '../render/values.ts';
import { blocksHtml } from './blocks-html.ts';
import type { PloneEntry } from './entry.ts';
import type { Assets, Resolve } from './links.ts';
import { safeHtml } from './safe-html.ts';

export function makeEntry(node: PloneNode, href: string, assets: Assets, resolve: Resolve) {
  function localize(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(localize);
    if (!isObject(value)) return value;
    if (isFileField(value)) return assets.get(value) ?? null;
    if (isRichText(value)) return { html: safeHtml(value.data, resolve) };
    if (!('_path' in value)) return mapValues(value, localize);
    // The scales name the live site, and the item's own entry has their downloads.
    const { image_scales: _, ...summary } = value;
    const target = resolve(asString(value._id));
    return { ...mapValues(summary, localize), href: isObject(target) ? target.href : null };
  }

  const { internal, href: hrefField, html: htmlField, ...fields } = node;
  const taken = Object.entries({ hrefField, htmlField }).filter(([, value]) => value !== undefined);
  const text = isRichText(node.text) ? node.text.data : '';
  const entry = {
    ...mapValues({ ...fields, ...Object.fromEntries(taken) }, localize),
    title: asString(node.title),
    href,
    html: safeHtml(blocksHtml(node.blocks, resolve) || text, resolve),
  };
  // Unlike the node's digest, this one also changes when the target of a link goes.
  return { ...entry, internal: { ...internal, contentDigest: digest(entry) } } as PloneEntry;
}
