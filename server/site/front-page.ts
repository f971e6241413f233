// What the root of a new Volto site says, until its editors write their own.
import { randomUUID } from 'node:crypto';
import type { JsonObject } from '../../schema/json.ts';

const PARAGRAPHS = [
  'This site is new, and this is its front page.',
  'Log in to change it. The toolbar then lets you edit this page, add pages below it and invite other editors.',
  'A new page stays private until you publish it.',
];

const paragraph = (text: string): JsonObject => ({
  '@type': 'slate',
  plaintext: text,
  value: [{ type: 'p', children: [{ text }] }],
});

export function frontPage(): JsonObject {
  const blocks = Object.fromEntries(
    [{ '@type': 'title' }, ...PARAGRAPHS.map(paragraph)].map((block) => [randomUUID(), block]),
  );
  return { blocks, blocks_layout: { items: Object.keys(blocks) } };
}
