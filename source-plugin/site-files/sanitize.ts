import sanitizeHtml, { type Attributes } from 'sanitize-html';
import type { Lookup } from './locate.ts';

/** HTML that is safe to put in a page, with links and images that point into the built site. */
export function sanitize<Target extends { href: string }>(
  html: string,
  resolve: (url: string) => Lookup<Target>,
  localImage: (given: Attributes, target: Target) => Attributes,
): string {
  function link(given: Attributes): Attributes {
    const { href, ...others } = given;
    const target = !href || href.startsWith('#') ? 'external' : resolve(href);
    if (target === 'external') return given;
    return target === 'missing' ? others : { ...others, href: target.href };
  }
  function image({ srcset: _srcset, sizes: _sizes, ...given }: Attributes): Attributes {
    const target = given.src ? resolve(given.src) : 'missing';
    return target === 'missing'
      ? {}
      : { ...(target === 'external' ? given : localImage(given, target)), loading: 'lazy' };
  }
  return sanitizeHtml(html, {
    allowedTags: [...sanitizeHtml.defaults.allowedTags, 'img', 'del', 'ins', 'details', 'summary'],
    allowedAttributes: {
      '*': ['class', 'id', 'lang', 'dir', 'title'],
      a: ['href', 'name'],
      img: ['src', 'srcset', 'sizes', 'alt', 'width', 'height', 'loading'],
      ol: ['start', 'type'],
      td: ['colspan', 'rowspan'],
      th: ['colspan', 'rowspan', 'scope'],
    },
    transformTags: {
      a: (tagName, given) => ({ tagName, attribs: link(given) }),
      img: (tagName, given) => ({ tagName, attribs: image(given) }),
    },
    exclusiveFilter: ({ tag, attribs }) => tag === 'img' && !attribs.src,
  });
}
