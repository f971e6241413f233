import { asString, isObject, mapValues } from '../../schema/json.ts';
import { isLinkUrl } from '../../schema/page/sanitizer/policy.ts';
import { digest } from '../nodes/digest.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import type { OpenPage } from '../render/pages.ts';
import { plainPicture } from '../render/pictures.ts';
import { isFileField, isRichText } from '../render/values.ts';
import { bodyOf, withMarkdown } from './body.ts';
import type { PloneEntry } from './entry.ts';
import type { Assets, Resolve } from './links.ts';
import { safeHtml } from './safe-html.ts';

export function makeEntry(
  node: PloneNode,
  open: OpenPage,
  assets: Assets,
  resolve: Resolve,
  hasMarkdown: boolean,
) {
  const { host, page } = open;

  function localize(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(localize);
    if (!isObject(value)) return value;
    if (isFileField(value)) return assets.get(value) ?? null;
    if (isRichText(value)) return { html: safeHtml(value.data, resolve, host) };
    if (!('_path' in value)) return mapValues(value, localize);
    // The scales name the live site, and the item's own entry has their downloads.
    const { image_scales: _, ...summary } = value;
    const url = asString(value._id);
    const target = resolve(url);
    // A Link in a menu has the address of its target.
    const elsewhere = target === 'external' && isLinkUrl(url) ? url : null;
    return { ...mapValues(summary, localize), href: isObject(target) ? target.href : elsewhere };
  }

  const { internal, href: hrefField, html: htmlField, ...fields } = node;
  const taken = Object.entries({ hrefField, htmlField }).filter(([, value]) => value !== undefined);
  const { body, html } = bodyOf(page);
  const entry = {
    ...mapValues({ ...fields, ...Object.fromEntries(taken) }, localize),
    title: asString(node.title),
    href: host.item.href,
    html,
    _body: body,
    _image: plainPicture(host.item.picture()),
    _seo: open.seo(),
    _schedule: open.schedule(),
    _site: open.site,
  };
  // Unlike the node's digest, this one also changes when the target of a link goes.
  const contentDigest = digest([entry, hasMarkdown]);
  const _body = hasMarkdown ? withMarkdown(body, page) : { ...body, markdown: '' };
  return { ...entry, _body, internal: { ...internal, contentDigest } } as PloneEntry;
}
