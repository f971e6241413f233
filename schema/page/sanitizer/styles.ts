// The inline styles that stay: those that can neither load a resource nor lie over other content.

const SIDES = '(-(top|right|bottom|left))?';

/** Drawn within the element's own place on the page. */
const PLAIN = new RegExp(
  `^(${[
    'color|background(-color)?|opacity',
    'font(-(family|size|style|variant|weight|stretch))?|line-height|(letter|word)-spacing',
    'text-(align|indent|transform|decoration(-(line|style|color))?)|vertical-align|direction',
    'white-space|word-(break|wrap)|overflow(-(x|y|wrap))?|hyphens',
    'list-style(-(type|position))?',
    'display|float|clear|((min|max)-)?(width|height)|aspect-ratio|object-fit|box-sizing',
    'flex(-(direction|wrap|grow|shrink|basis))?|gap|justify-content|align-items|column-count',
    `margin${SIDES}|padding-(left|right)`,
    `border${SIDES}-(color|style)|border-(collapse|spacing|radius)`,
    'table-layout|caption-side|empty-cells',
    '(page-)?break-(before|after|inside)',
  ].join('|')})$`,
);

/** Around words, these are drawn over the lines above and below, so they must be small. */
const SPILLING = new RegExp(`^(padding(-(top|bottom))?|border${SIDES}(-width)?)$`);
const MAX_SPILL_PX = 100;

/** Without those that follow the window's size. A percentage is of a wide column. */
const PIXELS = new Map(
  Object.entries({
    ...{ '': 1, px: 1, pt: 4 / 3, pc: 16, mm: 3.8, cm: 38, in: 96 },
    ...{ em: 16, rem: 16, ex: 8, ch: 8, '%': 10 },
  }),
);

const COLOUR = /#[\da-f]{3,8}\b|\b(rgb|hsl)a?\([\d\s.,%/]+\)/gi;
const FONT_NAME = /"[\p{L}\d ._-]*"|'[\p{L}\d ._-]*'/gu;

function isHarmless(name: string, value: string): boolean {
  const spills = SPILLING.test(name);
  if (!spills && !PLAIN.test(name)) return false;
  // The usual box around a fluid player has no height, and without `position` would hide it.
  if (name === 'height' && Number.parseFloat(value) === 0) return false;
  const words = value.replace(COLOUR, ' ').replace(FONT_NAME, ' ').toLowerCase();
  return words.split(/[\s,/]+/).every((word) => {
    if (/^(-?\p{L}[\p{L}\d-]*)?$/u.test(word)) return true;
    const [, sign, number, unit = ''] = /^(-?)(\d+(?:\.\d+)?|\.\d+)([a-z%]*)$/.exec(word) ?? [];
    const pixels = Number(number) * (PIXELS.get(unit) ?? Number.NaN);
    // Word makes a hanging indent with a negative one. A negative margin pulls a box over others.
    if (sign) return /^(text-indent|letter-spacing)$/.test(name) && pixels <= MAX_SPILL_PX;
    return pixels <= (spills ? MAX_SPILL_PX : Number.POSITIVE_INFINITY);
  });
}

export const safeStyle = (style: string): string =>
  style
    .split(';')
    .flatMap((rule) => {
      const colon = rule.indexOf(':');
      const name = rule.slice(0, Math.max(colon, 0)).trim().toLowerCase();
      const value = rule
        .slice(colon + 1)
        .replace(/!\s*important/i, '')
        .trim();
      return value && isHarmless(name, value) ? [`${name}:${value}`] : [];
    })
    .join(';');
