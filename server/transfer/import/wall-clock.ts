// Gives the dates of an export the zone of the server that wrote them, and leaves other text alone.
import type { ContentType } from '../../../schema/content-type.ts';
import { DAY } from '../../../schema/dates.ts';
import type { Field } from '../../../schema/definitions.ts';
import type { Warn } from '../../../schema/errors.ts';
import { traitsOf } from '../../../schema/fields/index.ts';
import { isObject, type Json, type JsonObject, mapValues } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { withOffset } from '../../../schema/time-zones.ts';
import { datesOf } from '../../site/events/event-dates.ts';
import type { Draft } from '../../store/records.ts';

function zoned(value: Json, field: Field | undefined, zone: string): Json {
  if (!field) return value;
  if (typeof value === 'string') return traitsOf(field).isMoment ? withOffset(value, zone) : value;
  if (Array.isArray(value)) return value.map((entry) => zoned(entry, field.item, zone));
  if (!isObject(value) || !field.columns) return value;
  const columnOf = (name: string) => field.columns?.find((column) => column.name === name);
  return mapValues(value, (cell, name) => zoned(cell, columnOf(name), zone));
}

/** Only the finished model tells which fields hold dates. */
export const withZonedFields = (fields: JsonObject, type: ContentType, zone: string): JsonObject =>
  mapValues(fields, (value, name) => zoned(value, type.fields.get(name), zone));

/** The dates that an item has beside its fields. */
export const withZonedRecord = (data: JsonObject, zone: string): JsonObject =>
  mapValues(data, (value, key) =>
    typeof value === 'string' && (key === 'created' || key === 'modified')
      ? withOffset(value, zone)
      : value,
  );

/** An export writes its dates in UTC, and says nothing of the zone in which its days begin. */
export function zoneWarner(given: string | undefined, warn: Warn) {
  let isSettled = given !== undefined;
  return (model: Model, item: Draft): void => {
    const { settings, editedSettings } = model.definition;
    if (isSettled || settings?.timeZone || editedSettings?.timeZone) return;
    const dates = datesOf(model, item);
    if (!dates?.wholeDay || dates.timeZone !== 'UTC' || dates.start % DAY === 0) return;
    isSettled = true;
    warn(
      `${item.path}: this whole-day event does not start at midnight in UTC, and the site's time zone is not known. Import again with --time-zone, such as Europe/Berlin, or events may fall on the wrong day.`,
    );
  };
}
