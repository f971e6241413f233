// Plone 4 and 5 sites may hold Archetypes content, which has other names for the stock fields.
import { type JsonObject, own } from '../../../schema/json.ts';

const DEXTERITY_NAMES: Record<string, string> = {
  creation_date: 'created',
  modification_date: 'modified',
  effectiveDate: 'effective',
  expirationDate: 'expires',
  subject: 'subjects',
  excludeFromNav: 'exclude_from_nav',
  allowDiscussion: 'allow_discussion',
  startDate: 'start',
  endDate: 'end',
  wholeDay: 'whole_day',
  openEnd: 'open_end',
  eventUrl: 'event_url',
  contactName: 'contact_name',
  contactEmail: 'contact_email',
  contactPhone: 'contact_phone',
};

/** Every Dexterity item has `created`, and may use these names for fields of its own. */
const isArchetypes = (data: JsonObject): boolean =>
  !('created' in data) && ('effectiveDate' in data || 'expirationDate' in data);

export function withDexterityNames(data: JsonObject): JsonObject {
  if (!isArchetypes(data)) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => {
      const name = own(DEXTERITY_NAMES, key) ?? key;
      return [Object.hasOwn(data, name) ? key : name, value];
    }),
  );
}
