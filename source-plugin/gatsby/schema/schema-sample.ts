import { isObject, mapValues } from '../../../schema/json.ts';
import { SCHEDULE_FIELD } from '../events/schedule-field.ts';
import { fileId } from '../files/file-node.ts';
import type { GatsbyNode } from '../gatsby-api.ts';
import { PAGE_FIELDS } from './content-fields.ts';
import { fits } from './field-types.ts';

const SOME_FILE = fileId('', []);

function plainest(value: unknown): unknown {
  if (typeof value === 'boolean') return true;
  if (typeof value === 'number') return fits('Int', value) ? 0 : 0.5;
  if (typeof value === 'string')
    return fits('Date', value) ? '2000-01-01' : fits('File', value) ? SOME_FILE : '';
  if (!Array.isArray(value)) return isObject(value) ? mapValues(value, plainest) : value;
  const entries = new Map(value.map(plainest).map((entry) => [JSON.stringify(entry), entry]));
  return [...entries.values()];
}

/**
 * A node with the plainest values that give the same schema. Most items of a type have one
 * sample, so the schema follows from a few of them and no build need look at every node.
 */
export const schemaSample = ({
  id: _,
  [SCHEDULE_FIELD]: _schedule,
  internal,
  ...fields
}: GatsbyNode): GatsbyNode => ({
  ...mapValues(fields, (value, name) => (PAGE_FIELDS.has(name) ? null : plainest(value))),
  id: '',
  internal: { type: internal.type, contentDigest: '' },
});
