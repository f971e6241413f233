import { isObject, type Json, type JsonObject } from '../../json.ts';
import { type BlockContext, field } from '../block.ts';
import { type Markup, tag } from '../markup.ts';
import { objectsOf, wordsOf } from '../parts/values.ts';
import { draftNodes, isDraft } from './draft.ts';
import { richHtml } from './rich-html.ts';
import { slateHtml } from './slate.ts';

export const CONTENT_FIELD = field('markup', 'Its formatted text, as HTML.');

const isSlate = (value: Json | undefined): boolean =>
  objectsOf(value).some((node) => Array.isArray(node.children) && !('@id' in node));

const htmlIn = (value: Json | undefined): string | undefined =>
  isObject(value) &&
  typeof value.data === 'string' &&
  ('content-type' in value || value.data.includes('<'))
    ? value.data
    : undefined;

/** Whether the value is the text of one of Volto's editors, or of its widget for HTML. */
export const isFormatted = (value: Json | undefined): boolean =>
  isSlate(value) || isDraft(value) || htmlIn(value) !== undefined;

/** Add-ons have changed their editor over the years, under the same key. A string stays text. */
export function readText(value: Json | undefined, page: BlockContext): Markup | null {
  if (Array.isArray(value)) return slateHtml(value, page);
  if (isObject(value) && Array.isArray(value.blocks)) return slateHtml(draftNodes(value), page);
  const source = htmlIn(value);
  if (source !== undefined) return richHtml(source, page);
  const words = wordsOf(isObject(value) ? value.data : value);
  return words ? tag('p', {}, words) : null;
}

export const CREDIT_FIELD = field('markup', "The picture's copyright or source, as HTML.");

export const readCredit = (data: JsonObject, page: BlockContext): Markup | null =>
  readText(data.copyright_and_sources, page) ?? readText(data.credit, page);
