// HTML as Markdown, in GitHub's dialect. It never holds HTML: a `<` in the text is escaped.
import { createRequire } from 'node:module';
import type { Element } from 'hast';
import type { Options } from 'hast-util-to-mdast';
import { Parser } from 'htmlparser2';

const within = (parent: Element, names: RegExp): Element[] =>
  parent.children.flatMap((child) =>
    child.type !== 'element' ? [] : names.test(child.tagName) ? child : within(child, names),
  );

const spanOf = (value: unknown): number => Math.max(Number(value) || 1, 1);

/** Markdown writes out every cell that a span or a short row leaves empty, which could be billions. */
function isMostlyEmpty(table: Element): boolean {
  const rows = within(table, /^tr$/).map((row) => within(row, /^t[dh]$/));
  let cells = 0;
  let covered = 0;
  let widest = 0;
  for (const row of rows) {
    let width = 0;
    for (const { properties } of row) {
      width += spanOf(properties.colSpan);
      covered += spanOf(properties.colSpan) * spanOf(properties.rowSpan);
    }
    cells += row.length;
    widest = Math.max(widest, width);
  }
  return Math.max(covered, widest * rows.length) > 10 * cells + 100;
}

/** These libraries are slow to load, and most processes never write Markdown. */
function loadConverter(): (html: string) => string {
  const require = createRequire(import.meta.url);
  const { parseFragment }: typeof import('parse5') = require('parse5');
  const { fromParse5 }: typeof import('hast-util-from-parse5') = require('hast-util-from-parse5');
  const {
    defaultHandlers,
    toMdast,
  }: typeof import('hast-util-to-mdast') = require('hast-util-to-mdast');
  const { gfmToMarkdown }: typeof import('mdast-util-gfm') = require('mdast-util-gfm');
  const writer: typeof import('mdast-util-to-markdown') = require('mdast-util-to-markdown');

  const handlers: Options['handlers'] = {
    // An anchor, or a link that has lost its hidden target.
    a: (state, node) => (node.properties.href ? defaultHandlers.a(state, node) : state.all(node)),
    // Markdown has no underlining, and emphasis in its place would say something else.
    u: (state, node) => state.all(node),
    form: () => undefined,
    iframe(_, { properties: { src, title } }) {
      const children = [{ type: 'text' as const, value: String(title || src) }];
      return src ? { type: 'link', url: String(src), children } : undefined;
    },
    table: (state, node) =>
      isMostlyEmpty(node)
        ? within(node, /^(t[dh]|caption)$/).flatMap((cell) => state.toFlow(state.all(cell)))
        : defaultHandlers.table(state, node),
  };
  const extensions = [gfmToMarkdown({ tablePipeAlign: false })];
  return (html) => {
    const tree = toMdast(fromParse5(parseFragment(html)), { handlers });
    return writer.toMarkdown(tree, { extensions, bullet: '-', rule: '-' }).trimEnd();
  };
}

const PIECE_LENGTH = 8192;
const LONGEST_PIECE = 32_768;

/** Markdown shows nothing of these, so a cut within them changes nothing. */
const WRAPPER = /^(div|details|section|article|figure)$/;

/** Cuts between paragraphs. Only a huge table, list or paragraph is cut within, and so becomes several. */
function piecesOf(html: string): string[] {
  if (html.length < 2 * PIECE_LENGTH) return [html];
  const pieces: string[] = [];
  const open: string[] = [];
  let reopened = '';
  let start = 0;
  const parser: Parser = new Parser({
    onopentagname(name) {
      if (!WRAPPER.test(name)) open.push(name);
    },
    onclosetag(name, isImplied) {
      if (!WRAPPER.test(name)) open.pop();
      const end = parser.endIndex + 1;
      const isBetween = open.length === 0 && /^(p|h\d|div|table)$/.test(name);
      const isWithin = /^t[dh]$/.test(name) || open.some((one) => /^(a|t[dh])$/.test(one));
      const length = isBetween ? PIECE_LENGTH : LONGEST_PIECE * (isWithin ? 2 : 1);
      if (isImplied || end - start < length) return;
      pieces.push(reopened + html.slice(start, end));
      reopened = open.map((one) => `<${one}>`).join('');
      start = end;
    },
  });
  parser.end(html);
  return [...pieces, reopened + html.slice(start)];
}

let convert: ((html: string) => string) | undefined;

/** A megabyte takes seconds, so this yields the length of each piece that it has done. */
export function* markdownInSteps(html: string): Generator<number, string> {
  if (html === '') return '';
  convert ??= loadConverter();
  const written: string[] = [];
  for (const piece of piecesOf(html)) {
    written.push(convert(piece));
    yield piece.length;
  }
  return written.filter(Boolean).join('\n\n');
}

/** For a caller that need not pause. */
export function markdownOf(html: string): string {
  const writing = markdownInSteps(html);
  for (;;) {
    const step = writing.next();
    if (step.done) return step.value;
  }
}
