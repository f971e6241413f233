// Editors' HTML in a page: sanitised, with its links, pictures and headings resolved.
import { DomUtils, parseDocument } from 'htmlparser2';
import type { BlockContext } from '../block.ts';
import type { Picture } from '../host.ts';
import { type Attributes, joined, type Markup, type Part, tag } from '../markup.ts';
import { follow } from '../parts/links.ts';
import { pictureHtml } from '../parts/pictures.ts';
import { levelOf } from '../parts/values.ts';
import { sanitize } from '../sanitizer/sanitize.ts';

type DomNode = ReturnType<typeof parseDocument>['children'][number];
type Given = Record<string, string>;

/** The size that the editor chose: by dragging, or else by picking one of Plone's scales. */
function chosenSize(given: Given, picture: Picture): { width?: number; height?: number } {
  const width = /^\d+$/.test(given.width ?? '') ? Number(given.width) : undefined;
  if (width && picture.width && picture.height)
    return { width, height: Math.round((width * picture.height) / picture.width) };
  const name = /@@images\/\w+\/(\w+)/.exec(given.src ?? '')?.[1] ?? given['data-scale'];
  const { width: scaled, height } = (name && picture.scale?.(name)) || picture;
  return { width: scaled, height };
}

function image(given: Given, page: BlockContext): Part {
  const found = follow(given.src, page.host);
  if (found === 'missing' || !given.src) return null;
  if (!found || 'external' in found) return tag('img', { alt: '', loading: 'lazy', ...given });
  const picture = found.picture();
  if (!picture) return given.alt;
  const { src: _, srcset: __, sizes: ___, ...others } = given;
  const size = chosenSize(given, picture);
  const isSmall = size.width && size.width < 1200 * page.place.share;
  const sizes = isSmall ? `(max-width: ${size.width}px) 100vw, ${size.width}px` : undefined;
  return pictureHtml(picture, { ...page.place, isAtTop: false }, { ...others, ...size, sizes });
}

/** The attributes, with each address in the site made the host's. A hidden one goes. */
function resolved(name: string, given: Given, { host }: BlockContext): Attributes {
  const attributes: Attributes = { ...given };
  for (const key of name === 'iframe' ? [] : ['href', 'src', 'poster']) {
    const found = follow(given[key], host);
    // The editor fills a link's title in from its target.
    if (found === 'missing') Object.assign(attributes, { [key]: undefined, title: undefined });
    else if (found && 'item' in found) attributes[key] = key === 'href' ? found.href : found.file();
  }
  return attributes;
}

function convert(node: DomNode, page: BlockContext): Part {
  if (node.type === 'text') return node.data;
  if (!('attribs' in node)) return null;
  const { name, attribs } = node;
  if (name === 'img') return image(attribs, page);
  const inner = (): Part => node.children.map((child) => convert(child, page));
  // Plone's own sources name its scales, and the `img` gets new ones.
  if (name === 'picture') return inner();
  const attributes = resolved(name, attribs, page);
  if (/^(source|track)$/.test(name) && !attributes.src) return null;

  const level = levelOf(name);
  const words = level && DomUtils.textContent(node).trim();
  if (level && words) attributes.id = page.addHeading(words, level, attribs.id).anchor;
  return tag(name, attributes, inner());
}

export function richHtml(source: string, page: BlockContext): Markup | null {
  const { host } = page;
  host.spend?.(source.length >> 12);
  const safe = sanitize(source, host.settings.frameHosts, (other) => host.notice('frame', other));
  const markup = joined(parseDocument(safe).children.map((node) => convert(node, page)));
  return markup.text.trim() === '' ? null : markup;
}
