// Reads and writes single tags of sanitised HTML, in which `<` and `>` only ever delimit a tag.
import { Parser } from 'htmlparser2';
import { escapeHtml } from '../../links/html.ts';

export type Attributes = Record<string, string>;

/** Those of the first tag. */
export function attributesOf(html: string): Attributes {
  let found: Attributes = {};
  new Parser({
    onopentag(_name, attributes) {
      found = attributes;
    },
  }).end(html.slice(0, html.indexOf('>') + 1));
  return found;
}

export function openTag(name: string, attributes: Record<string, string | undefined>): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return value || /^(alt|title|download)$/.test(key)
      ? ` ${key}="${escapeHtml(value)}"`
      : ` ${key}`;
  });
  return `<${name}${written.join('')}${/^(img|area|source|track)$/.test(name) ? ' /' : ''}>`;
}
