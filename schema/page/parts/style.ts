// The looks that an editor has chosen. Add-ons keep them under several names.
import { asObject, isObject, type Json, type JsonObject } from '../../json.ts';

export interface BlockStyle {
  align: string | null;
  size: string | null;
  width: string | null;
  theme: string | null;
  variation: string | null;
}

/** Newer themes store a CSS variable in place of a word: `var(--align-left)`. */
const VARIABLE = /^var\(--(?:align-)?([a-z]+)(?:-container-width)?\)$/;

function word(...choices: (Json | undefined)[]): string | null {
  for (const choice of choices) {
    const text = isObject(choice) ? Object.values(choice)[0] : choice;
    if (typeof text !== 'string') continue;
    const found = VARIABLE.exec(text)?.[1] ?? text;
    if (/^[\w-]{1,40}$/.test(found) && !/^(default|transparent)$/.test(found)) return found;
  }
  return null;
}

export function styleOf(data: JsonObject): BlockStyle {
  const styles = asObject(data.styles);
  return {
    align: word(
      styles['align:noprefix'],
      data.inneralign,
      data.align,
      styles.align,
      data.alignment,
    ),
    size: word(data.size, styles['size:noprefix']),
    width: word(styles['blockWidth:noprefix'], data.blockWidth),
    theme: word(data.theme, styles.theme, styles.backgroundColor),
    variation: word(data.variation, data.listingBodyTemplate, data.template),
  };
}

/** `dx-block dx-lead-image dx-align-left`. These names are part of the released contract. */
export function classesOf(kindName: string, style: BlockStyle, more: unknown): string {
  const own = kindName.replace(/Block$/, '').replace(/\B[A-Z]/g, '-$&');
  const chosen = Object.entries(style).flatMap(([key, value]) =>
    value ? `dx-${key}-${value}` : [],
  );
  return ['dx-block', `dx-${own.toLowerCase()}`, ...chosen, ...(more ? [more] : [])].join(' ');
}
