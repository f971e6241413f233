import type { BlockContext, Heading } from '../block.ts';
import { field } from '../block.ts';
import { type Markup, tag } from '../markup.ts';

export const HEADLINE_FIELD = field('text', 'The heading above it.');

/** A block's own heading, which also goes into the page's list of them. */
export function readHeadline(
  headline: string | null,
  page: BlockContext,
  level = page.place.level,
): { headline: string | null; heading: Heading | null; innerLevel: number } {
  return {
    headline,
    heading: headline ? page.addHeading(headline, level) : null,
    innerLevel: headline ? Math.min(level + 1, 6) : page.place.level,
  };
}

export const headlineHtml = (heading: Heading | null): Markup | null =>
  heading && tag(`h${heading.level}`, { class: 'dx-headline', id: heading.anchor }, heading.text);
