import { escapeHtml } from '../links/html.ts';

/** HTML that is known to be safe. */
export class Markup {
  readonly text: string;

  /** Only for HTML that is already safe. `html` is the usual way to make one. */
  constructor(text: string) {
    this.text = text;
  }
}

export type Part = Markup | string | number | false | null | undefined | Part[];

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(render).join('');
  return part || part === 0 ? escapeHtml(String(part)).replaceAll("'", '&#39;') : '';
}

/** A template whose values stay text, unless they are `Markup` themselves. */
export const html = (fixed: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(fixed.map((text, at) => text + render(parts[at])).join(''));
