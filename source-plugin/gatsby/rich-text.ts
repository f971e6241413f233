import type sanitizeHtml from 'sanitize-html';
import { asString, isObject, type JsonObject } from '../json.ts';
import { sanitize } from '../site-files/sanitize.ts';
import { scalesOf } from './download-asset.ts';
import type { FileNode } from './file-node.ts';
import type { LinkResolver, LinkTarget } from './links.ts';

export type Resolve = (url: string) => ReturnType<LinkResolver>;

export function isRichText(value: unknown): value is JsonObject & { data: string } {
  return isObject(value) && typeof value.data === 'string' && 'content-type' in value;
}

export const localHtml = (html: string, resolve: Resolve): string =>
  sanitize(html, resolve, localImage);

function localImage(
  attributes: sanitizeHtml.Attributes,
  target: LinkTarget,
): sanitizeHtml.Attributes {
  const { src: _, ...others } = attributes;
  if (!target.asset) return others;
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
  return { ...others, src: publicURL, ...size, ...responsive };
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
