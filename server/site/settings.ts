// The settings that fall back on the site's content.
import { isObject, textOf } from '../../schema/json.ts';
import type { Model } from '../../schema/model.ts';
import { NOT_IN_MENUS, type Settings } from '../../schema/settings/settings.ts';
import { BY_POSITION, INDEX, is } from '../catalog/query.ts';
import type { Item } from '../store/records.ts';
import type { Gate } from './gate.ts';

export function languageOf(gate: Gate, item: Item): string | undefined {
  const value = gate.coreValue(item, 'language');
  return textOf(isObject(value) ? value.token : value);
}

/** The default one first. Without settings, those of the root and of the language folders. */
export function siteLanguages(gate: Gate): [string, ...string[]] {
  const { defaultLanguage, languages } = gate.model.settings;
  const root = gate.byPath('/');
  const others =
    languages ??
    gate.all({ query: is(INDEX.type, 'LRF'), order: [BY_POSITION] }).map((one) => one.shortName);
  const named = [defaultLanguage ?? (root && languageOf(gate, root)), ...others];
  const [first = 'en', ...rest] = new Set(named.filter((name) => name !== undefined));
  return [first, ...rest];
}

export function siteTitle(gate: Gate): string {
  const root = gate.byPath('/');
  return gate.model.settings.title ?? textOf(root && gate.coreValue(root, 'title')) ?? '';
}

export function logoUrl({ model }: Gate, siteUrl: string): string | null {
  const { logo } = model.settings;
  return logo && `${siteUrl}/@@site-logo/${encodeURIComponent(logo.filename)}`;
}

export const menuTypes = ({ model }: Gate): string[] =>
  model.settings.menuTypes ??
  [...model.types.keys()].filter((type) => !NOT_IN_MENUS.includes(type));

export interface ShownSettings extends Settings {
  title: string;
  defaultLanguage: string;
  languages: string[];
  menuTypes: string[];
}

/** With each fallback worked out, as a form shows them. */
export function shownSettings(gate: Gate): ShownSettings {
  const { settings } = gate.model;
  const languages = siteLanguages(gate);
  return {
    ...settings,
    title: siteTitle(gate),
    defaultLanguage: languages[0],
    languages: settings.languages ?? languages,
    menuTypes: menuTypes(gate),
  };
}

/** Such a site's frontend is taken to be Volto. */
export const hasBlockPages = (model: Model): boolean =>
  model.types.get('Document')?.fields.has('blocks') === true;
