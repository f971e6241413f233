// The settings under the names and in the forms of Plone's registry.
import { isUtf8 } from 'node:buffer';
import { badInput } from '../errors.ts';
import type { Json } from '../json.ts';
import { quoted } from '../text.ts';
import { type Settings, settingsShape } from './settings.ts';

export interface RegistryRecord {
  setting: keyof Settings;
  form: 'text' | 'flag' | 'list';
  read?(value: Json): unknown;
  /** As the registry lists it, where the setting has another form. */
  listOf?(settings: Settings): string[];
}

const STOCK_MENU_TYPES = ['Link', 'News Item', 'Folder', 'Document', 'Event', 'Collection'];

export const sizeLines = ({ scales }: Settings): string[] =>
  scales.map(({ name, width, height }) => `${name} ${width}:${height}`);

function readSizes(lines: Json): unknown {
  const scales = [lines ?? []].flat().map((line) => {
    const [, name, width, height] = /^\s*(.+?)\s+(\d+)\s*:\s*(\d+)\s*$/.exec(String(line)) ?? [];
    if (!name) throw badInput(`expected a scale such as "mini 200:200", got ${quoted(line)}`);
    // As in Plone, 0 sets no limit, and spaces in a name count as underscores.
    const box = { width: Number(width) || 65536, height: Number(height) || 65536 };
    return [name, { name: name.replace(/\s/g, '_'), ...box }] as const;
  });
  return [...new Map(scales).values()];
}

function readLogo(value: Json): unknown {
  if (!value) return null;
  const [, name, data] = /^filenameb64:([^;]*);datab64:(.*)$/s.exec(String(value).trim()) ?? [];
  if (!name || !data) throw badInput('expected "filenameb64:…;datab64:…"');
  // Volto writes the name in Latin-1, and ends the data with a stray brace.
  const bytes = Buffer.from(name, 'base64');
  const filename = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  return { filename, data: data.replace(/\s|}$/g, '') };
}

const text = (setting: keyof Settings): RegistryRecord => ({ setting, form: 'text' });
export const flag = (setting: keyof Settings): RegistryRecord => ({ setting, form: 'flag' });
const list = (setting: keyof Settings): RegistryRecord => ({
  setting,
  form: 'list',
  read: (value) => value ?? [],
});

export const RECORDS = new Map<string, RegistryRecord>([
  ['plone.site_title', text('title')],
  ['plone.site_logo', { ...text('logo'), read: readLogo }],
  ['plone.portal_timezone', { ...text('timeZone'), read: (value) => value || 'UTC' }],
  ['plone.default_language', text('defaultLanguage')],
  ['plone.available_languages', { ...list('languages'), listOf: (all) => all.languages ?? ['en'] }],
  ['plone.robots_txt', { ...text('robotsText'), read: (value) => value ?? '' }],
  ['plone.allowed_sizes', { ...list('scales'), read: readSizes, listOf: sizeLines }],
  [
    'plone.displayed_types',
    { ...list('menuTypes'), listOf: (all) => all.menuTypes ?? STOCK_MENU_TYPES },
  ],
  ['plone.nonfolderish_tabs', flag('menuShowsPages')],
  ['plone.generate_tabs', flag('menuShowsContent')],
  ['plone.filter_on_workflow', flag('menuFiltersStates')],
  ['plone.workflow_states_to_show', list('menuStates')],
  ['plone.sort_tabs_on', text('menuSortOn')],
  ['plone.sort_tabs_reversed', flag('menuReversed')],
  ['plone.types_not_searched', list('unsearchedTypes')],
  ['plone.sort_on', text('searchSortOn')],
]);

/** The setting that a record's value means. Throws with the cause if it does not fit. */
export function readRecord({ setting, read }: RegistryRecord, value: Json): Partial<Settings> {
  const { data, error } = settingsShape.shape[setting].safeParse(read ? read(value) : value);
  if (error) throw badInput(`${quoted(value)}: ${error.issues[0]?.message}`);
  return { [setting]: data };
}

export function writeRecord({ setting, listOf }: RegistryRecord, settings: Settings): Json {
  if (setting !== 'logo') return listOf?.(settings) ?? settings[setting];
  const { logo } = settings;
  return (
    logo && `filenameb64:${Buffer.from(logo.filename).toString('base64')};datab64:${logo.data}`
  );
}
