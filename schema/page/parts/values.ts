// Blocks are free JSON, written by many versions of many add-ons, so no shape is taken for granted.
import { isObject, type Json, type JsonObject } from '../../json.ts';

/** The first of the values that is more than white space. */
export function wordsOf(...values: (Json | undefined)[]): string | null {
  for (const value of values) {
    const text = typeof value === 'number' ? String(value) : value;
    if (typeof text === 'string' && text.trim() !== '') return text.trim();
  }
  return null;
}

export const objectsOf = (value: Json | undefined): JsonObject[] =>
  Array.isArray(value) ? value.filter(isObject) : [];

/** A whole number above 0, which forms often store as text. */
export function countOf(value: Json | undefined): number | undefined {
  const count = Math.trunc(Number(wordsOf(value)));
  return count > 0 && count < 2 ** 31 ? count : undefined;
}

/** 3 for `h3`. */
export function levelOf(name: Json | undefined): number | undefined {
  return typeof name === 'string' && /^h[1-6]$/.test(name) ? Number(name[1]) : undefined;
}
