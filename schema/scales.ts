import type { Scale } from './definitions.ts';

const ANY_HEIGHT = 65536;

/** Plone 6's `plone.allowed_sizes`. */
export const STOCK_SCALES: Scale[] = [
  ...Object.entries({
    huge: 1600,
    great: 1200,
    larger: 1000,
    large: 800,
    teaser: 600,
    preview: 400,
    mini: 200,
  }).map(([name, width]) => ({ name, width, height: ANY_HEIGHT })),
  ...Object.entries({ thumb: 128, tile: 64, icon: 32, listing: 16 }).map(([name, side]) => ({
    name,
    width: side,
    height: side,
  })),
];
