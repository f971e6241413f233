// Plone 4 and 5 sites may hold Archetypes content, whose stock fields have other names and shapes.
import type { ContentType } from '../../../schema/content-type.ts';
import { traitsOf } from '../../../schema/fields/index.ts';
import { isObject, type Json, type JsonObject, mapValues, own } from '../../../schema/json.ts';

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

/** collective.exportimport leaves these names as they are, also when it changes the others. */
const LEFT_OVER: Record<string, string> = {
  imageCaption: 'image_caption',
  tableContents: 'table_of_contents',
  b_size: 'item_count',
};

/** Every Dexterity item has `created`, and may use these names for fields of its own. */
const hasOldNames = (data: JsonObject): boolean =>
  !('created' in data) &&
  ['effectiveDate', 'expirationDate', 'creation_date'].some((key) => key in data);

function withDexterityNames(data: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => {
      const name = own(DEXTERITY_NAMES, key) ?? key;
      return [Object.hasOwn(data, name) ? key : name, value];
    }),
  );
}

/** Archetypes gives any text of several lines a content type, and never an `encoding`. */
const isTypedText = (value: Json): value is { 'content-type': string; data: string } =>
  isObject(value) &&
  Object.keys(value).length === 2 &&
  typeof value['content-type'] === 'string' &&
  typeof value.data === 'string';

function reshaped(value: Json, name: string, type: ContentType | undefined): Json {
  const field = type?.fields.get(name);
  if (isTypedText(value)) {
    // A REST answer holds rendered HTML, under a type that is only guessed from its bytes.
    const isHtml = /^\s*<(p|div|h\d|[uo]l|table|img|a|span|br)\b/i.test(value.data);
    const isPlain = field
      ? traitsOf(field).isPlainText
      : name === 'description' || name === 'rights';
    if (isPlain) return value.data;
    return isHtml && value['content-type'] === 'text/plain'
      ? { ...value, 'content-type': 'text/html' }
      : value;
  }
  // A file field without a file is still written as one.
  if (isObject(value) && 'download' in value && value.size === 0 && !value.filename) return null;
  if (!Array.isArray(value)) return value;
  if (name === 'creators' || name === 'contributors') return value.filter((line) => line !== '');
  if (name !== 'relatedItems') return value;
  return value.map((entry) =>
    typeof entry === 'string' && entry.includes('://')
      ? { '@id': entry, '@type': '', UID: '' }
      : entry,
  );
}

/** Any other item comes back as it was. */
export function fromArchetypes(given: JsonObject, type: ContentType | undefined): JsonObject {
  const data = mapValues(hasOldNames(given) ? withDexterityNames(given) : given, (value, name) =>
    reshaped(value, name, type),
  );
  // Copied, since earlier imports have served them under their old names.
  for (const [old, name] of Object.entries(LEFT_OVER)) {
    const value = own(data, old);
    if (value !== undefined && type?.fields.has(name) && !(name in data)) data[name] = value;
  }
  return data;
}
