import sanitizeHtml, { type Attributes } from 'sanitize-html';
import { isObject } from '../json.ts';
import type { Resolve, Target } from './links.ts';

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** HTML that is safe to put in a page, with links and images that point into the built site. */
export function safeHtml(html: string, resolve: Resolve): string {
  return sanitizeHtml(html, {
    allowedTags: [...sanitizeHtml.defaults.allowedTags, 'img', 'del', 'ins', 'details', 'summary'],
    allowedAttributes: {
      '*': ['class', 'id', 'lang', 'dir', 'title'],
      a: ['href', 'name'],
      img: ['src', 'srcset', 'alt', 'width', 'height', 'loading'],
      ol: ['start', 'type'],
      td: ['colspan', 'rowspan'],
      th: ['colspan', 'rowspan', 'scope'],
    },
    transformTags: {
      a: (tagName, given) => ({ tagName, attribs: link(given, resolve) }),
      img: (tagName, given) => ({ tagName, attribs: image(given, resolve) }),
    },
    exclusiveFilter: ({ tag, attribs }) => tag === 'img' && !attribs.src,
  });
}

function link(given: Attributes, resolve: Resolve): Attributes {
  const { href, ...others } = given;
  const target = !href || href.startsWith('#') ? 'external' : resolve(href);
  if (target === 'external') return given;
  return target === 'missing' ? others : { ...others, href: target.href };
}

function image({ src = '', srcset: _, ...others }: Attributes, resolve: Resolve): Attributes {
  const target = src ? resolve(src) : 'missing';
  if (target === 'external') return { ...others, src, loading: 'lazy' };
  if (target === 'missing' || !target.asset) return others;
  const { srcset } = target.asset;
  const size = others.width || others.height ? {} : scaleSize(src, target);
  return { ...others, ...size, src: target.asset.src, ...(srcset && { srcset }), loading: 'lazy' };
}

/** The size of the scale that the editor picked, or else of the original. */
function scaleSize(src: string, { field, asset }: Target): Attributes {
  const [, picked] =
    Object.entries(isObject(field?.scales) ? field.scales : {}).find(
      ([name, scale]) => src.endsWith(`/${name}`) || (isObject(scale) && scale.download === src),
    ) ?? [];
  const size = isObject(picked) ? picked : asset;
  return size?.width ? { width: String(size.width), height: String(size.height) } : {};
}
