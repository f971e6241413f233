// What the values of one field have in common, gathered one value at a time.
import { parseMoment } from '../dates.ts';
import type { Field } from '../definitions.ts';
import { isStoredFile } from '../fields/file.ts';
import type { KindName } from '../fields/names.ts';
import { fitsInt32 } from '../fields/number.ts';
import { isObject, type Json } from '../json.ts';

export interface Shape {
  kinds: Set<KindName>;
  wide: boolean;
  /** A text looks like a date and time, but Plone would not have written one so. */
  isLoose?: boolean;
  item?: Shape;
  cells?: Map<string, Shape>;
}

/** Objects with more keys than this are keyed by data, not by column. */
const MAX_COLUMNS = 60;

const PLONE_MOMENT = /T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/;

export const emptyShape = (): Shape => ({ kinds: new Set(), wide: false });

function kindOfValue(value: Exclude<Json, null>): KindName {
  if (typeof value === 'boolean') return 'bool';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'int' : 'float';
  if (typeof value === 'string') {
    if (/^\d{4}-\d\d-\d\d(T|$)/.test(value) && parseMoment(value) !== undefined)
      return value.length === 10 ? 'date' : 'datetime';
    return value.includes('\n') || value.length > 250 ? 'text' : 'textLine';
  }
  if (Array.isArray(value)) return 'list';
  if (isStoredFile(value)) return value.contentType.startsWith('image/') ? 'image' : 'file';
  if (typeof value.data === 'string' && typeof value['content-type'] === 'string')
    return 'richText';
  if (typeof value.UID === 'string' && typeof value['@id'] === 'string' && '@type' in value)
    return 'relation';
  const isTerm =
    'token' in value && Object.keys(value).every((key) => key === 'token' || key === 'title');
  return isTerm ? 'choice' : 'row';
}

export function observe(shape: Shape, value: Json, inList = false): void {
  if (value === null || value === '') return;
  const kind = kindOfValue(value);
  shape.kinds.add(kind);
  if (typeof value === 'number' && kind === 'int' && !fitsInt32(value)) shape.wide = true;
  if (kind === 'datetime' && !PLONE_MOMENT.test(String(value))) shape.isLoose = true;
  if (Array.isArray(value)) {
    shape.item ??= emptyShape();
    for (const entry of value) observe(shape.item, entry, true);
  } else if (kind === 'row' && isObject(value)) {
    shape.cells ??= new Map();
    const keys = Object.keys(value);
    // Only a list of plain records is a data grid. Anything else is JSON of some add-on's design.
    if (
      !inList ||
      shape.cells.size > MAX_COLUMNS ||
      !keys.every((key) => /^[a-z_]\w*$/i.test(key))
    ) {
      shape.kinds.add('json');
      return;
    }
    for (const key of keys) {
      const cell = shape.cells.get(key) ?? emptyShape();
      shape.cells.set(key, cell);
      observe(cell, value[key] ?? null);
    }
  }
}

/** Makes room for what an earlier guess allowed, so that values stored under it still fit. */
export function include(shape: Shape, field: Field): void {
  if (field.inferred === 'pending' && field.kind === 'json') return;
  shape.wide ||= field.wide === true;
  if (field.kind === 'datetime') shape.isLoose = false;
  shape.kinds.add(field.kind === 'relationList' || field.item ? 'list' : field.kind);
  const item =
    field.kind === 'relationList' ? { name: field.name, kind: 'relation' as const } : field.item;
  if (item) {
    shape.item ??= emptyShape();
    include(shape.item, item);
  }
  for (const column of field.columns ?? []) {
    shape.cells ??= new Map();
    const cell = shape.cells.get(column.name) ?? emptyShape();
    shape.cells.set(column.name, cell);
    include(cell, column);
  }
}

/** Each kind with the others whose values it can hold unchanged, narrowest first. */
const WIDER: [KindName, KindName[]][] = [
  ['float', ['int']],
  ['file', ['image']],
  ['textLine', ['date', 'datetime']],
  ['text', ['textLine', 'date', 'datetime']],
  ['choice', ['textLine', 'date', 'int', 'bool']],
  ['richText', ['text', 'textLine']],
];

export const isBlank = (shape: Shape): boolean =>
  shape.kinds.size === 0 ||
  (shape.kinds.size === 1 && shape.item !== undefined && isBlank(shape.item));

/** The narrowest field that holds every value seen. */
export function fieldOf(shape: Shape, name: string): Field {
  if (/(^|_)(password|passwd|secret)$/i.test(name) && !shape.kinds.has('bool'))
    return { name, kind: 'password', inferred: 'found' };
  const seen = [...new Set([...shape.kinds, ...(shape.isLoose ? ['textLine' as const] : [])])];
  if (seen.length === 0) return { name, kind: 'json', inferred: 'pending' };
  const covers = ([kind, others]: [KindName, KindName[]]): boolean =>
    seen.every((other) => other === kind || others.includes(other)) &&
    (kind.startsWith('text') || shape.kinds.has(kind));
  const kind = (seen.length === 1 ? seen[0] : WIDER.find(covers)?.[0]) ?? 'json';
  const field: Field = {
    name,
    kind,
    inferred: 'found',
    ...(kind === 'int' && shape.wide && { wide: true }),
  };
  if (kind === 'row')
    return { ...field, columns: [...(shape.cells ?? [])].map(([key, cell]) => fieldOf(cell, key)) };
  if (kind !== 'list') return field;
  const item = fieldOf(shape.item ?? emptyShape(), name);
  return item.kind === 'relation'
    ? { ...field, kind: 'relationList' }
    : { ...field, item, inferred: item.inferred };
}
