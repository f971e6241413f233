import sanitizeHtml from 'sanitize-html';
import { asString, isObject, type JsonObject } from '../json.ts';
import { scalesOf } from './download-asset.ts';
import type { FileNode } from './file-node.ts';
import type { LinkResolver } from './links.ts';

export type Resolve = (url: string) => ReturnType<LinkResolver>;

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
      img: ['src', 'srcset', 'sizes', 'alt', 'width', 'height', 'loading'],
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
  const { src, srcset: _, sizes: _sizes, ...others } = attributes;
  const target = src ? resolve(src) : 'missing';
  if (target === 'external') return { ...others, src: asString(src), loading: 'lazy' };
  if (target === 'missing' || !target.asset) return others;
  const { publicURL, srcSet } = target.asset;
  const size = inlineSize(attributes, target.asset);
  // With a srcset and no width, a browser would stretch the image to the window.
  const width = size.width ?? (size.height ? undefined : String(target.asset.width));
  const responsive = srcSet &&
    /^\d+$/.test(width ?? '') && {
      srcset: srcSet,
      sizes: `(max-width: ${width}px) 100vw, ${width}px`,
      width: asString(width),
    };
  return { ...others, src: publicURL, ...size, ...responsive, loading: 'lazy' };
}

/** The size that the editor chose: by dragging, or else by picking one of Plone's scales. */
export function inlineSize(
  image: sanitizeHtml.Attributes,
  file: FileNode,
): sanitizeHtml.Attributes {
  const { width, height, src = '', 'data-scale': name } = image;
  if (width || height) return { ...(width && { width }), ...(height && { height }) };
  const scales = scalesOf(file);
  const scale =
    scales.get(/@@images\/\w+\/(\w+)/.exec(src)?.[1] ?? name ?? '') ??
    [...scales.values()].find(({ download }) => download === src);
  return scale ? { width: String(scale.width), height: String(scale.height) } : {};
}
