// A field's kind may store a text in another form, which must not go unnoticed.
import { STOCK_BEHAVIORS } from '../../../schema/behaviors/index.ts';
import type { ContentType } from '../../../schema/content-type.ts';
import { parseMoment } from '../../../schema/dates.ts';
import type { Field } from '../../../schema/definitions.ts';
import type { Warn } from '../../../schema/errors.ts';
import { traitsOf } from '../../../schema/fields/index.ts';
import { isObject, type Json, type JsonObject, own } from '../../../schema/json.ts';
import { quoted } from '../../../schema/text.ts';

const STOCK_NAMES = new Set(
  STOCK_BEHAVIORS.flatMap(({ fields }) => fields.map(({ name }) => name)),
);

/** A declared field may respell a value. An inferred one may have mistaken a text for it. */
function isRewritten(given: string, stored: Json, field: Field): boolean {
  if (given === stored || stored === null) return false;
  if (field.inferred && !STOCK_NAMES.has(field.name))
    return traitsOf(field).isMoment === true || traitsOf(field).isRichText === true;
  const time = parseMoment(given);
  return time !== undefined && typeof stored === 'string' && time !== parseMoment(stored);
}

function firstRewrite(given: Json, stored: Json, field: Field): [string, Json] | undefined {
  if (typeof given === 'string')
    return isRewritten(given, stored, field) ? [given, stored] : undefined;
  const { item, columns = [] } = field;
  if (item && Array.isArray(given) && Array.isArray(stored) && given.length === stored.length)
    return given.map((entry, at) => firstRewrite(entry, stored[at] ?? null, item)).find(Boolean);
  if (!isObject(given) || !isObject(stored)) return undefined;
  return columns
    .map((cell) =>
      firstRewrite(own(given, cell.name) ?? null, own(stored, cell.name) ?? null, cell),
    )
    .find(Boolean);
}

/** Gives a check that warns once for each field of a type. */
export function rewriteWarner(warn: Warn) {
  const told = new Set<Field>();
  return (path: string, given: JsonObject, stored: JsonObject, type: ContentType): void => {
    for (const [name, value] of Object.entries(given)) {
      const field = type.fields.get(name);
      if (!field || told.has(field)) continue;
      const found = firstRewrite(value, own(stored, name) ?? null, field);
      if (!found) continue;
      told.add(field);
      warn(
        `${path}: ${name}: ${quoted(found[0])} is stored as ${quoted(found[1])}, and so are others like it in ${type.portalType}. To keep them as written, declare the field as text.`,
      );
    }
  };
}
