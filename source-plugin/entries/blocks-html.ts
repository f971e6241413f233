import {
  asList,
  asString,
  isObject,
  type JsonObject,
  type UnknownObject,
} from '../../schema/json.ts';
import { innerBlocks } from '../../schema/links/blocks.ts';
import { escapeHtml } from '../../schema/links/html.ts';
import type { Block } from '../nodes/plone-node.ts';
import type { Resolve } from './links.ts';

const text = (value: unknown) => escapeHtml(asString(value));

/** The blocks that hold an item's own words and pictures. The result still needs sanitising. */
export function blocksHtml(blocks: Block[], resolve: Resolve): string {
  return blocks.map(({ _type, config }) => blockHtml(_type, JSON.parse(config), resolve)).join('');
}

function blockHtml(type: string, block: JsonObject, resolve: Resolve): string {
  switch (type) {
    case 'slate':
    case 'introduction':
      return slate(block.value);
    case 'slateTable':
      return table(isObject(block.table) ? block.table.rows : []);
    case 'html':
      return asString(block.html);
    case 'image':
      return `<p><img src="${text(block.url)}" alt="${text(block.alt)}"></p>`;
    case 'teaser':
      return teaser(block, resolve);
    case 'gridBlock':
      return `<div class="grid">${innerHtml(block, resolve)}</div>`;
    default:
      return innerHtml(block, resolve);
  }
}

const innerHtml = (block: JsonObject, resolve: Resolve): string =>
  innerBlocks(block)
    .map(({ data }) => blockHtml(asString(data['@type']), data, resolve))
    .join('');

function slate(nodes: unknown): string {
  const html = (node: UnknownObject) => {
    if (typeof node.text === 'string') return text(node.text).replaceAll('\n', '<br>');
    const inner = slate(node.children);
    if (node.type === 'link' && isObject(node.data)) {
      return `<a href="${text(node.data.url)}">${inner}</a>`;
    }
    const tag = asString(node.type);
    return /^[a-z]+\d?$/.test(tag) ? `<${tag}>${inner}</${tag}>` : inner;
  };
  return asList(nodes).filter(isObject).map(html).join('');
}

function table(rows: unknown): string {
  const cell = ({ type, value }: UnknownObject) =>
    type === 'header' ? `<th>${slate(value)}</th>` : `<td>${slate(value)}</td>`;
  const row = ({ cells }: UnknownObject) =>
    `<tr>${asList(cells).filter(isObject).map(cell).join('')}</tr>`;
  return `<table>${asList(rows).filter(isObject).map(row).join('')}</table>`;
}

function teaser(block: UnknownObject, resolve: Resolve): string {
  const [link] = asList(block.href);
  const url = isObject(link) ? asString(link['@id']) : asString(block.href);
  const target = url ? resolve(url) : 'missing';
  // The block holds a copy of its target's words, which must go when the target does.
  if (target === 'missing') return '';
  const { title, description } = target === 'external' || block.overwrite ? block : target.node;
  const heading = `<a href="${text(url)}">${text(title)}</a>`;
  return `<div class="teaser">${heading}<p>${text(description)}</p></div>`;
}
