import { escapeHtml } from '../links/html.ts';

/** HTML that is known to be safe. */
export class Markup {
  readonly text: string;

  /** Only for HTML that is already safe. `html` is the usual way to make one. */
  constructor(text: string) {
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}

/** What has `markup`, such as a block, stands for it. */
export type Part =
  | Markup
  | { readonly markup: Markup }
  | string
  | number
  | false
  | null
  | undefined
  | readonly Part[];

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(render).join('');
  // Editors' JSON may have a key `markup` too.
  if (typeof part === 'object' && part && 'markup' in part && part.markup instanceof Markup)
    return part.markup.text;
  return part || part === 0 ? escapeHtml(String(part)).replaceAll("'", '&#39;') : '';
}

/** A template whose values stay text, unless they are `Markup` themselves. */
export const html = (fixed: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(fixed.map((text, at) => text + render(parts[at])).join(''));

export const joined = (...parts: Part[]): Markup => new Markup(render(parts));

/** `true` gives the name alone. `false`, null and `undefined` leave the attribute out. */
export type Attributes = Record<string, string | number | boolean | null | undefined>;

const VOID = /^(area|br|col|hr|img|input|source|track|wbr)$/;

/** The names are the code's own. The values and the children may be anyone's. */
export function tag(name: string, attributes: Attributes, ...children: Part[]): Markup {
  let start = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === true) start += ` ${key}`;
    else if (typeof value === 'string' || typeof value === 'number')
      start += ` ${key}="${escapeHtml(String(value))}"`;
  }
  return new Markup(VOID.test(name) ? `${start}>` : `${start}>${render(children)}</${name}>`);
}

/** Nothing, in place of an element that would be empty. */
export function filled(name: string, attributes: Attributes, ...children: Part[]): Markup | null {
  const content = joined(children);
  return content.text.trim() === '' ? null : tag(name, attributes, content);
}
