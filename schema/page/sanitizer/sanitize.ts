// The one sanitiser, for rich text and HTML blocks, in the server and in builds.
import sanitizeHtml from 'sanitize-html';
import { escapeHtml } from '../../links/html.ts';
import { FRAME_ATTRIBUTES, frameUrl } from './frames.ts';
import { POLICY } from './policy.ts';
import { safeStyle } from './styles.ts';
import { type Attributes, attributesOf, openTag } from './tags.ts';

/** sanitize-html's parser would print its complaint about another to the standard output. */
const isSrcset = (srcset: string): boolean =>
  [...srcset.matchAll(/[^\s,]\s+([^,]*)/g)].every(([, size = '']) =>
    /^([1-9]\d*w|\d+(\.\d+)?x)?$/.test(size.trim()),
  );

function narrowed(tagName: string, attribs: Attributes): sanitizeHtml.Tag {
  if (attribs.style) attribs.style = safeStyle(attribs.style);
  // A fluid player filled a box whose height is gone.
  if (attribs.style && tagName === 'iframe')
    attribs.style = attribs.style.replace(/(^|;)height:100%/g, '$1aspect-ratio:16/9');
  if (attribs.srcset && !isSrcset(attribs.srcset)) delete attribs.srcset;
  return { tagName, attribs };
}

const OPTIONS: sanitizeHtml.IOptions = { ...POLICY, transformTags: { '*': narrowed } };

/** With its content, which no browser shows. */
const FRAME = /<iframe\b.*?<\/iframe>/gs;
const MAX_PASSES = 8;

/** A removed tag can leave a `<p>` in a `<p>`, which the next reading takes apart. */
function settle(html: string, showFrame: (attributes: Attributes) => string): string {
  let current = html;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    let tags = 0;
    const clean = sanitizeHtml(current, { ...OPTIONS, onOpenTag: () => tags++ });
    const next = clean.replace(FRAME, (frame) => showFrame(attributesOf(frame)));
    const keptEveryTag = next === clean && tags === (clean.match(/<\w/g)?.length ?? 0);
    if (keptEveryTag || next === current) return next;
    current = next;
  }
  return current;
}

/**
 * HTML that is safe to put in a page. A frame from one of `frameHosts` stays, in a sandbox. Any
 * other becomes a link to its address.
 */
export const sanitize = (
  html: string,
  frameHosts: readonly string[],
  onDroppedFrame?: (host: string) => void,
): string =>
  settle(html, (attributes) => {
    const address = attributes.src?.trim();
    if (!address) return '';
    const src = frameUrl(address, frameHosts);
    const host = URL.parse(src ?? address.replace(/^\/\//, 'https://'))?.host;
    const title = attributes.title?.trim();
    // A screen reader announces a frame by its title.
    if (src)
      return `${openTag('iframe', { ...attributes, src, title: title || host, ...FRAME_ATTRIBUTES })}</iframe>`;
    if (host) onDroppedFrame?.(host);
    const words = title || (host ? address : 'Embedded content');
    return `${openTag('a', { class: 'frame-link', href: address })}${escapeHtml(words)}</a>`;
  });

/** For the store, and never for a page: every frame stays, since its host may be listed later. */
export const sanitizeForStore = (html: string): string =>
  settle(html, (attributes) => (attributes.src ? `${openTag('iframe', attributes)}</iframe>` : ''));
