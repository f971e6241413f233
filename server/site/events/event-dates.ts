import { type EventDates, eventDatesOf } from '../../../schema/events/schedule.ts';
import { isObject } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import type { Draft } from '../../store/records.ts';
import { storedValue } from '../field-values.ts';

/**
 * One index serves every viewer, so an item with a protected `start` or `end` is no event, and any
 * other protected field has no part in when one takes place.
 */
export function datesOf(model: Model, item: Draft): EventDates | undefined {
  const fields = model.types.get(item.portalType)?.fields;
  if (fields?.get('start')?.index?.filter !== 'DateTimeFilter') return undefined;
  if (fields.get('end')?.guard) return undefined;
  return eventDatesOf((name) => {
    const field = fields.get(name);
    const value = field && !field.guard ? storedValue(item, field) : null;
    return isObject(value) ? value.token : value;
  }, model.settings.timeZone);
}
