import { isObject, type JsonObject } from '../json.ts';

const WIDTHS = [400, 800, 1600];

/** The scales for a `srcset`. Sites name theirs freely, so they are chosen by width. */
export function chooseScales(scales: JsonObject[], fullWidth: number): JsonObject[] {
  const smaller = scales
    .filter(({ width }) => Number(width) < fullWidth)
    .sort((a, b) => Number(a.width) - Number(b.width));
  const atLeast = (least: number) => smaller.find(({ width }) => Number(width) >= least);
  return [...new Set(WIDTHS.map(atLeast))].filter(isObject);
}
