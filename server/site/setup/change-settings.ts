// Editing the settings on the running site.
import { type FieldFault, refuseFaults } from '../../../schema/errors.ts';
import { guessContentType } from '../../../schema/fields/file.ts';
import {
  namesIn,
  onlySettings,
  type SettingName,
  withEdits,
} from '../../../schema/settings/edits.ts';
import { type Settings, settingsShape } from '../../../schema/settings/settings.ts';
import type { Edit, Steps } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { requireOwnContent } from '../mirror-state.ts';
import { ploneOrder } from '../search/plone-indexes.ts';
import { demand, may } from '../security/rights.ts';
import { type ShownSettings, shownSettings } from '../settings.ts';
import { same } from '../writer.ts';
import { englishName } from './choices.ts';
import { addLanguageFolders } from './language-folders.ts';

/** The others are the operator's. Whoever sets `frontendUrl`, say, is sent everyone's reset tokens. */
export type SettingsChange = Partial<
  Omit<Settings, 'frontendUrl' | 'frameHosts' | 'menuLinks' | 'menuFiltersLanguage'>
>;

const MAX_SCALES = 100;
const MAX_LANGUAGES = 100;

type Faults = Partial<Record<SettingName, string | false | null | undefined>>;

/** A name that is listed already may stay, though the site has lost what it names. */
function stranger(
  what: string,
  names: string[] | null,
  before: string[],
  exists: (name: string) => unknown,
): string | undefined {
  const name = names?.find((one) => !before.includes(one) && !exists(one));
  return name && `There is no ${what} "${name}".`;
}

const tooLong = (text: string | null, most: number): string | false =>
  (text?.length ?? 0) > most && `It may have ${most} characters at most.`;

function faultsOf({ model }: Gate, before: ShownSettings, next: Settings): Faults {
  const { defaultLanguage, languages, logo, scales } = next;
  const isType = (name: string) => model.types.has(name);
  const isState = (name: string) =>
    [...model.workflows.values()].some(({ states }) => Object.hasOwn(states, name));
  const unsortable = (name: string) =>
    ploneOrder(name, false, model).length === 0 && `Items cannot be sorted on "${name}".`;
  const lacksDefault =
    !languages?.includes(defaultLanguage ?? '') &&
    'The site language must be among the available languages.';
  return {
    title: tooLong(next.title, 1024),
    robotsText: tooLong(next.robotsText, 100_000),
    logo:
      logo &&
      !guessContentType(undefined, logo.filename).startsWith('image/') &&
      'The logo must be a picture, with a name such as logo.png.',
    defaultLanguage: lacksDefault,
    languages:
      stranger('language', languages, before.languages, englishName) ??
      ((languages?.length ?? 0) > MAX_LANGUAGES
        ? `A site has ${MAX_LANGUAGES} languages at most.`
        : lacksDefault),
    scales:
      scales.length > MAX_SCALES
        ? `A site has ${MAX_SCALES} scales at most.`
        : new Set(scales.map(({ name }) => name)).size < scales.length &&
          'Two scales have the same name.',
    menuTypes: stranger('type', next.menuTypes, before.menuTypes, isType),
    unsearchedTypes: stranger('type', next.unsearchedTypes, before.unsearchedTypes, isType),
    menuStates: stranger('state', next.menuStates, before.menuStates, isState),
    menuSortOn: unsortable(next.menuSortOn),
    searchSortOn: next.searchSortOn !== 'relevance' && unsortable(next.searchSortOn),
  };
}

/** `fieldOf` gives the name by which the client knows a setting. */
export function* changeSettings(
  edit: Edit,
  input: SettingsChange,
  fieldOf: (name: SettingName) => string = String,
): Steps {
  const { gate, writer } = edit;
  demand(may.setUpSite(gate));
  requireOwnContent(writer.store);
  const before = shownSettings(gate);
  const asked: Partial<Settings> = {
    ...input,
    languages: input.languages && [...new Set(input.languages)],
  };
  // A form sends every field back. The title, say, then still follows the root's.
  const names = namesIn(asked).filter((name) => !same(asked[name], before[name]));
  const next = { ...before, ...onlySettings(asked, names) };
  const faults = faultsOf(gate, before, next);
  refuseFaults(
    names.flatMap((name): FieldFault[] => {
      const message =
        settingsShape.shape[name].safeParse(next[name]).error?.issues[0]?.message ?? faults[name];
      return message ? [{ field: fieldOf(name), message }] : [];
    }),
  );
  // Each of the two falls back on the other, which must not move it.
  if (names.includes('languages') || names.includes('defaultLanguage'))
    names.push('languages', 'defaultLanguage');
  const edited = withEdits(writer.store.model.definition, onlySettings(next, names));
  yield* writer.putModel(edited, () => {});
  if (asked.languages && asked.languages.length > 1)
    yield* addLanguageFolders(edit, asked.languages);
}
