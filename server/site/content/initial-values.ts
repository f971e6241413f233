// What a new item starts with, beyond its fields' own defaults.
import type { ContentType } from '../../../schema/content-type.ts';
import { formatMoment, parseMoment } from '../../../schema/dates.ts';
import { type JsonObject, textOf } from '../../../schema/json.ts';
import { wallClockOf } from '../../../schema/time-zones.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { siteLanguages } from '../settings.ts';
import { folderLanguage } from './languages.ts';
import { isMultilingual } from './translations.ts';

const HOUR = 3_600_000;

/** An event starts with the site's present hour, and lasts for one. */
function eventDates({ model }: Gate, type: ContentType, given: JsonObject): JsonObject {
  if (type.fields.get('start')?.behavior !== 'plone.eventbasic') return {};
  const now = Date.now();
  const hour = now - (wallClockOf(now, model.settings.timeZone) % HOUR);
  const start = parseMoment(textOf(given.start) ?? '') ?? hour;
  return { start: formatMoment(hour), end: formatMoment(start + HOUR) };
}

const withLanguage = (type: ContentType, language: string | undefined): JsonObject =>
  language && type.fields.get('language')?.core ? { language } : {};

/** In stored form, for the fields that `given` may lack. Only a multilingual site sets a language. */
export const initialValues = (
  gate: Gate,
  folder: Item,
  type: ContentType,
  given: JsonObject,
): JsonObject => ({
  ...Object.fromEntries(
    Object.entries(type.presets ?? {}).filter(([name]) => type.fields.get(name)?.behavior),
  ),
  ...eventDates(gate, type, given),
  ...(isMultilingual(gate.model) && withLanguage(type, folderLanguage(gate, folder))),
});

/** What a form for a new item is filled in with. On any site it suggests a language. */
export const formDefaults = (gate: Gate, folder: Item, type: ContentType): JsonObject => ({
  ...withLanguage(type, folderLanguage(gate, folder) ?? siteLanguages(gate)[0]),
  ...initialValues(gate, folder, type, {}),
});
