import sanitizeHtml, { type Attributes } from 'sanitize-html';
import { POLICY } from '../../schema/links/html.ts';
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
  /** A picture's other sources name the live site, and its `img` gets a `srcset` of its own. */
  function media(tagName: string, { src, srcset: _srcset, ...others }: Attributes) {
    const target = src ? resolve(src) : 'missing';
    const address = typeof target === 'object' ? target.href : target === 'external' && src;
    return { tagName, attribs: { ...others, ...(address && { src: address }) } };
  }
  return sanitizeHtml(html, {
    ...POLICY,
    transformTags: {
      a: (tagName, given) => ({ tagName, attribs: link(given) }),
      img: (tagName, given) => ({ tagName, attribs: image(given) }),
      ...{ video: media, audio: media, source: media, track: media },
    },
    exclusiveFilter: ({ tag, attribs }) => /^(img|source|track)$/.test(tag) && !attribs.src,
  });
}
