// Settings that were edited on the running site. They are kept apart from those that a profile or
// the configuration gives, so that a start can tell which of the two has changed since.
import { isDeepStrictEqual } from 'node:util';
import type { ModelDefinition } from '../definitions.ts';
import type { Warn } from '../errors.ts';
import { type Settings, settingsOf } from './settings.ts';

export type SettingName = keyof Settings;

export const namesIn = (settings: Partial<Settings>): SettingName[] =>
  (Object.keys(settings) as SettingName[]).filter((name) => settings[name] !== undefined);

export const onlySettings = (settings: Partial<Settings>, names: SettingName[]) =>
  Object.fromEntries(names.map((name) => [name, settings[name]])) as Partial<Settings>;

export const withoutEdits = ({ editedSettings: _, ...model }: ModelDefinition): ModelDefinition =>
  model;

/** An edit that restores the given value is none. */
export function withEdits(model: ModelDefinition, changes: Partial<Settings>): ModelDefinition {
  const unedited = withoutEdits(model);
  const given = settingsOf(unedited);
  const edits = { ...model.editedSettings, ...changes };
  const names = namesIn(edits).filter((name) => !isDeepStrictEqual(edits[name], given[name]));
  return names.length > 0 ? { ...unedited, editedSettings: onlySettings(edits, names) } : unedited;
}

/**
 * Lays the edits of `before` over `next`, which has today's profiles and configuration. The later
 * change wins, so an edit ends when its setting is given a new value.
 */
export function keepEdits(
  before: ModelDefinition,
  next: ModelDefinition,
  configured: Partial<Settings>,
  warn: Warn,
): ModelDefinition {
  const edits = before.editedSettings ?? {};
  const earlier = settingsOf(withoutEdits(before));
  const given = settingsOf(next);
  const kept: SettingName[] = [];
  for (const name of namesIn(edits)) {
    if (isDeepStrictEqual(edits[name], given[name])) continue;
    if (!isDeepStrictEqual(earlier[name], given[name])) {
      warn(`The setting ${name} is configured anew, which replaces the edit made on the site.`);
      continue;
    }
    kept.push(name);
    if (configured[name] !== undefined)
      warn(`The setting ${name} was edited on the site, so its configured value is not in use.`);
  }
  return withEdits(next, onlySettings(edits, kept));
}
