import sanitizeHtml from 'sanitize-html';
import { asString, isObject, type JsonObject } from '../json.ts';
import type { LinkResolver } from './links.ts';

type Resolve = (url: string) => ReturnType<LinkResolver>;

export function isRichText(value: unknown): value is JsonObject & { data: string } {
  return isObject(value) && typeof value.data === 'string' && 'content-type' in value;
}

/** HTML that is safe to put in a page, with links and images that point into the built site. */
export function localHtml(html: string, resolve: Resolve): string {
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
      a: (tagName, attribs) => ({ tagName, attribs: localLink(attribs, resolve) }),
      img: (tagName, attribs) => ({ tagName, attribs: localImage(attribs, resolve) }),
    },
    exclusiveFilter: ({ tag, attribs }) => tag === 'img' && !attribs.src,
  });
}

function localLink(attributes: sanitizeHtml.Attributes, resolve: Resolve) {
  const { href, ...others } = attributes;
  if (!href || href.startsWith('#')) return attributes;
  const target = resolve(href);
  if (target === 'external') return attributes;
  return target === 'missing' ? others : { ...others, href: target.href };
}

function localImage(attributes: sanitizeHtml.Attributes, resolve: Resolve) {
  const { src, srcset: _, ...others } = attributes;
  const target = src ? resolve(src) : 'missing';
  if (target === 'missing') return others;
  if (target === 'external') return { ...others, src: asString(src), loading: 'lazy' };
  const srcset = asString(target.asset?.srcSet);
  return {
    ...others,
    src: asString(target.asset?.publicURL),
    // With a srcset and no width, a browser would stretch the image to the window.
    ...(srcset && { srcset, width: others.width ?? String(target.asset?.width) }),
    loading: 'lazy',
  };
}
