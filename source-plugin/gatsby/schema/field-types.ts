import { isObject } from '../../../schema/json.ts';
import { isRichText } from '../../render/values.ts';
import { isFileId } from '../files/file-node.ts';

const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;
const isText = (value: unknown) => typeof value === 'string';
const isBlocksLayout = (value: unknown) =>
  isObject(value) &&
  Object.keys(value).every((key) => key === 'items') &&
  fits('[String]', value.items);

/** The GraphQL types that a value can have, the narrower before the wider. */
const TESTS: [type: string, fits: (value: unknown) => boolean][] = [
  ['Boolean', (value) => typeof value === 'boolean'],
  ['Int', (value) => typeof value === 'number' && value === (value | 0)],
  ['Float', (value) => typeof value === 'number'],
  ['Date', (value) => isText(value) && ISO_DATE.test(value) && !Number.isNaN(Date.parse(value))],
  ['File', isFileId],
  ['String', isText],
  ['PloneRichText', isRichText],
  ['PloneSummary', (value) => isObject(value) && isText(value._id) && '_path' in value],
  ['PloneTerm', (value) => isObject(value) && isText(value.token) && 'title' in value],
  ['PloneBlocksLayout', isBlocksLayout],
];

/** Whether GraphQL can serve `value` as `type`, such as `String` or `[PloneTerm]`. */
export function fits(type: string, value: unknown): boolean {
  if (value === null || value === undefined || type === 'JSON') return true;
  if (type.startsWith('[')) {
    return Array.isArray(value) && value.every((entry) => fits(type.slice(1, -1), entry));
  }
  return TESTS.some(([name, test]) => name === type && test(value));
}

/**
 * The narrowest of those types that serves all of a field's values. Gatsby's own inference drops a
 * field that is always empty or whose shape differs between items; here those are JSON.
 */
export function typeOf(values: unknown[]): string {
  if (values.flat().every((value) => value === null || value === undefined)) return 'JSON';
  const candidates = TESTS.flatMap(([type]) =>
    type === 'PloneBlocksLayout' ? [] : [type, `[${type}]`],
  );
  return candidates.find((type) => values.every((value) => fits(type, value))) ?? 'JSON';
}

/** Plone allows characters in a field's name that GraphQL does not. */
export function graphqlName(key: string): string {
  return key.replace(/^(?=\d|$)|\W/g, '_').replace(/^_+|_{3,}/g, '_');
}
