// Slate's tree of nodes, in Volto's dialect and in Plate's.
import {
  asObject,
  asString,
  dig,
  isObject,
  type Json,
  type JsonObject,
  own,
  textOf,
} from '../../json.ts';
import type { BlockContext } from '../block.ts';
import { type Attributes, filled, joined, type Markup, type Part, tag } from '../markup.ts';
import { linked, newTab, readLink } from '../parts/links.ts';
import { pictureHtml, readPicture } from '../parts/pictures.ts';
import { countOf, levelOf, objectsOf, wordsOf } from '../parts/values.ts';
import { asBlock } from './embedded-blocks.ts';
import { withLists } from './lists.ts';

/** A node's type is the editor's input, so only these become elements. */
const ELEMENTS = /^(p|div|blockquote|pre|[uo]l|li|strong|b|em|i|u|s|del|sub|sup|code|thead|tbody)$/;

const BLOCK_LEVEL = /^(p|div|blockquote|pre|[uo]l|h\d|table|hr)$/;

const OTHER_NAMES: Record<string, [element: string, className?: string]> = {
  paragraph: ['p'],
  default: ['p'],
  toggle: ['p'],
  lic: ['span'],
  code_block: ['pre'],
  'bulleted-list': ['ul'],
  'numbered-list': ['ol'],
  'list-item': ['li'],
  callout: ['div', 'dx-callout'],
  column_group: ['div', 'dx-row'],
  column: ['div', 'dx-row__cell'],
};

const MARKS = Object.entries({
  code: 'code',
  kbd: 'kbd',
  subscript: 'sub',
  superscript: 'sup',
  highlight: 'mark',
  strikethrough: 'del',
  underline: 'u',
  italic: 'em',
  bold: 'strong',
});

const slateText = (nodes: Json | undefined): string =>
  objectsOf(nodes)
    .map((node) => (typeof node.text === 'string' ? node.text : slateText(node.children)))
    .join('');

function leaf(node: JsonObject, text: string): Part {
  if (text === '') return null;
  let part: Part = text.split('\n').map((line, at) => [at > 0 && tag('br', {}), line]);
  for (const [mark, name] of MARKS) if (node[mark] === true) part = tag(name, {}, part);
  const styles = Object.keys(node).flatMap((key) => /^style-([\w-]+)$/.exec(key)?.[1] ?? []);
  return styles.length > 0 ? tag('span', { class: styles.join(' ') }, part) : part;
}

function link(node: JsonObject, words: Part, { host }: BlockContext): Part {
  const data = asObject(node.data);
  // Volto's "advanced link" keeps each sort of address in its own place.
  const { internal, external, email } = asObject(data.link);
  const address = textOf(dig(email, 'email_address'));
  const url =
    (address && `mailto:${address}`) ??
    textOf(dig(external, 'external_link')) ??
    asObject(internal).internal_link ??
    data.url ??
    node.url;
  const tab = newTab(data.target ?? node.target ?? asObject(external).target);
  return joined(words).text.trim() === '' ? words : linked(readLink(url, host).link, tab, words);
}

function attributesOf({ styleName, align }: JsonObject, className?: string): Attributes {
  const alignment = /^(center|right|justify)$/.test(asString(align)) && `dx-text-${align}`;
  const chosen = /^[\w -]+$/.test(textOf(styleName) ?? '') && styleName;
  return { class: [className, alignment, chosen].filter(Boolean).join(' ') || null };
}

/** A wide table scrolls, and the keyboard must be able to do that too. */
export const tableHtml = (className: string | null, ...rows: Part[]): Markup =>
  tag('div', { class: 'dx-scroll', tabindex: 0 }, tag('table', { class: className }, rows));

function element(node: JsonObject, page: BlockContext): Part {
  if (typeof node.text === 'string') return leaf(node, node.text);
  const block = asBlock(node);
  if (block) return page.read([{ id: page.key, data: block }]);
  const type = textOf(node.type) ?? '';
  const inner = withLists(node).map((child) => element(child, page));
  const level = levelOf(type);
  if (level) {
    const words = slateText(node.children).trim();
    const id = words && page.addHeading(words, level).anchor;
    return words ? tag(type, { ...attributesOf(node), id }, inner) : inner;
  }
  switch (type) {
    case 'link':
    case 'a':
      return link(node, inner, page);
    case 'img': {
      const picture = readPicture(node.url, page.host);
      return [picture && pictureHtml(picture, page.place, { alt: wordsOf(node.alt) ?? '' }), inner];
    }
    case 'hr':
      return tag('hr', {});
    case 'table':
      return tableHtml(null, inner);
    case 'tr':
      return tag('tr', {}, inner);
    case 'td':
    case 'th':
      return tag(type, { colspan: countOf(node.colSpan), rowspan: countOf(node.rowSpan) }, inner);
    case 'code_line':
      return [inner, '\n'];
  }
  const [name, className] = ELEMENTS.test(type) ? [type] : (own(OTHER_NAMES, type) ?? []);
  // A `p` cannot hold a list or the like, though an editor's paragraph may.
  const holdsBlocks =
    name === 'p' &&
    objectsOf(node.children).some((child) => BLOCK_LEVEL.test(asString(child.type)));
  const start = name === 'ol' && countOf(node.start);
  if (name)
    return filled(holdsBlocks ? 'div' : name, { ...attributesOf(node, className), start }, inner);
  // Mentions, dates and formulas keep their words beside their children, and footnotes under `data`.
  const note = wordsOf(asObject(node.data).footnote)?.replace(/<[^<>]*>/g, '');
  const words = wordsOf(node.value, node.date, node.texExpression);
  return [words, inner, note && tag('small', { class: 'dx-note' }, ` (${note})`)];
}

export function slateHtml(nodes: Json | undefined, page: BlockContext): Markup | null {
  const children = isObject(nodes) ? [nodes] : (nodes ?? null);
  const markup = joined(withLists({ children }).map((node) => element(node, page)));
  return markup.text.trim() === '' ? null : markup;
}
