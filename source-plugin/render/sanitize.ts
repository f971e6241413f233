import sanitizeHtml, { type Attributes, type Transformer } from 'sanitize-html';
import { FRAME_ATTRIBUTES, FRAME_HOSTS } from '../../schema/page/sanitizer/frames.ts';
import { POLICY } from '../../schema/page/sanitizer/policy.ts';
import { sanitize as withoutScripts } from '../../schema/page/sanitizer/sanitize.ts';
import type { Lookup } from './locate.ts';

interface Place {
  href: string;
  /** The address of its file in the built site, if it has one. */
  file: string | undefined;
}

export const lacksSource = ({ tag, attribs }: sanitizeHtml.IFrame): boolean =>
  /^(img|source|track|iframe)$/.test(tag) && !attribs.src;

/** Players get the build's own files. A picture's other sources go, as its `img` gets a `srcset`. */
export function mediaTags(resolve: (url: string) => Lookup<Place>): Record<string, Transformer> {
  function local(name: string, url: string | undefined): Attributes {
    const target = url ? resolve(url) : 'missing';
    const address = typeof target === 'object' ? target.file : target === 'external' && url;
    return address ? { [name]: address } : {};
  }
  const media: Transformer = (tagName, { src, poster, srcset: _srcset, ...others }) => ({
    tagName,
    attribs: { ...others, ...local('src', src), ...local('poster', poster) },
  });
  return { video: media, audio: media, source: media, track: media };
}

/** HTML that is safe to put in a page, with links and images that point into the built site. */
export function sanitize<Target extends Place>(
  html: string,
  resolve: (url: string) => Lookup<Target>,
  localImage: (given: Attributes, target: Target) => Attributes,
  frameHosts: readonly string[] = FRAME_HOSTS,
  onDroppedFrame?: (host: string) => void,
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
  return sanitizeHtml(withoutScripts(html, frameHosts, onDroppedFrame), {
    ...POLICY,
    allowedAttributes: {
      ...POLICY.allowedAttributes,
      iframe: [...POLICY.allowedAttributes.iframe, ...Object.keys(FRAME_ATTRIBUTES)],
    },
    transformTags: {
      a: (tagName, given) => ({ tagName, attribs: link(given) }),
      area: (tagName, given) => ({ tagName, attribs: link(given) }),
      img: (tagName, given) => ({ tagName, attribs: image(given) }),
      ...mediaTags(resolve),
    },
    exclusiveFilter: lacksSource,
  });
}
