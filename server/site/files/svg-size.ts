// An SVG is measured by its first tag, and never drawn.
import { Parser } from 'htmlparser2';
import type { Size } from '../../../schema/pictures/sizes.ts';

const PIXELS_IN = new Map(
  Object.entries({ '': 1, px: 1, pt: 4 / 3, pc: 16, em: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4 }),
);

/** What a browser gives a drawing that states no size. */
const UNSTATED = { width: 300, height: 150 };

/** The largest `Int` in GraphQL. */
const MOST = 2 ** 31 - 1;

function rootAttributes(text: string): Record<string, string> | undefined {
  let attributes: Record<string, string> | undefined;
  const parser = new Parser(
    {
      onopentag(name, found) {
        if (/^(\w+:)?svg$/.test(name)) attributes = found;
        parser.pause();
      },
    },
    { xmlMode: true },
  );
  if (text.trimStart().startsWith('<')) parser.write(text);
  return attributes;
}

/** 0 for a length that depends on the page, such as `100%`. */
function pixelsOf(length = ''): number {
  const unit = /[a-z%]{0,4}$/.exec(length.trim())?.[0] ?? '';
  return Math.max(0, Number.parseFloat(length) * (PIXELS_IN.get(unit) ?? 0)) || 0;
}

const whole = (pixels: number): number => Math.min(MOST, Math.max(1, Math.round(pixels) || 1));

/** Nothing if the text is not the start of an SVG. */
export function svgSize(text: string): Size | undefined {
  const root = rootAttributes(text);
  if (!root) return undefined;
  const [, , across = 0, down = 0] = (root.viewBox ?? '')
    .trim()
    .split(/[\s,]+/, 4)
    .map(Number);
  const box = across > 0 && down > 0 ? { width: across, height: down } : UNSTATED;
  const ratio = box.width / box.height;
  const width = pixelsOf(root.width) || pixelsOf(root.height) * ratio || box.width;
  return { width: whole(width), height: whole(pixelsOf(root.height) || width / ratio) };
}
