import type { PageBlock } from '../../schema/page/block.ts';
import { richText } from '../../schema/page/blocks/rich-text.ts';
import { markdownOf } from '../../schema/page/markdown.ts';
import { Markup } from '../../schema/page/markup.ts';
import type { Page } from '../../schema/page/page.ts';
import type { Body } from './entry.ts';

/** Templates that print `html` print these two themselves. */
const HEADER = new Set(['title', 'description']);

function releasedHtml({ type, kind, fields, html }: PageBlock): string {
  if (HEADER.has(type)) return '';
  // Their style sheets may count on a rich text having no element around it.
  return kind === richText && fields.content instanceof Markup ? fields.content.text : html;
}

export function bodyOf(page: Page): { body: Omit<Body, 'markdown'>; html: string } {
  const { html, text, headings, hasTitle, blocks } = page;
  return {
    body: { html, text, headings, hasTitle },
    html: blocks.flatMap((block) => releasedHtml(block) || []).join('\n'),
  };
}

/** Markdown takes longer than all the rest, so it is made when a template asks for it. */
export function withMarkdown(body: Omit<Body, 'markdown'>, page: Page): Body {
  return lazily(
    body,
    page.blocks.map(({ html }) => html),
  );
}

/** A function of its own, so that the entry does not keep the whole page alive. */
function lazily(body: Omit<Body, 'markdown'>, parts: string[]): Body {
  let markdown: string | undefined;
  return {
    ...body,
    get markdown() {
      markdown ??= parts.flatMap((html) => markdownOf(html) || []).join('\n\n');
      return markdown;
    },
  };
}
