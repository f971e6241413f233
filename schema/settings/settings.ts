// A site's settings. A profile, the configuration and a mirror's upstream all give these.
import { z } from 'zod';
import { FRAME_HOST, FRAME_HOST_HINT, FRAME_HOSTS } from '../page/sanitizer/frames.ts';
import { isTimeZone, TIME_ZONE_HINT } from '../time-zones.ts';
import { webUrlHint } from '../web-url.ts';

export const MAX_LOGO_BYTES = 1024 * 1024;

const names = z.array(z.string().min(1));
const pixels = z.int().positive();

export const settingsShape = z.strictObject({
  /** Null for the title of the site's root. */
  title: z.string().nullable(),
  /** `data` is in Base64. */
  logo: z
    .strictObject({
      filename: z.string().min(1),
      data: z.base64().max((MAX_LOGO_BYTES * 4) / 3 + 4, 'a logo may have 1 MB at most'),
    })
    .nullable(),
  timeZone: z.string().refine(isTimeZone, TIME_ZONE_HINT),
  /** Null for the root's language, or else the first language folder's. */
  defaultLanguage: z.string().min(1).nullable(),
  /** Null for those of the language folders. */
  languages: names.nullable(),
  robotsText: z.string(),
  /** Where visitors see the site's pages. Null if that is this server. */
  frontendUrl: z.url({ protocol: /^https?$/, error: ({ input }) => webUrlHint(input) }).nullable(),
  /** The hosts whose frames stay in rich text and blocks. */
  frameHosts: z.array(z.string().regex(FRAME_HOST, FRAME_HOST_HINT)),
  scales: z.array(
    z.strictObject({ name: z.string().regex(/^[\w.-]+$/), width: pixels, height: pixels }),
  ),
  /** The portal types that menus show. Null for all but files, images and language-independent folders. */
  menuTypes: names.nullable(),
  menuShowsPages: z.boolean(),
  menuShowsContent: z.boolean(),
  menuFiltersStates: z.boolean(),
  menuStates: names,
  /** Below the top level, only items in the language of the menu's root. */
  menuFiltersLanguage: z.boolean(),
  /** For the top level. */
  menuSortOn: z.string().min(1),
  menuReversed: z.boolean(),
  /** The entries before the items in `@navigation`. A `url` that starts with a slash starts at the menu's root. */
  menuLinks: z.array(z.strictObject({ title: z.string(), url: z.string() })),
  unsearchedTypes: names,
  /** `relevance`, or the name of an index. */
  searchSortOn: z.string().min(1),
  /** Visitors may create their own accounts, as Members. */
  selfRegistration: z.boolean(),
  /** Volto then lists them only after a search. */
  manyUsers: z.boolean(),
  manyGroups: z.boolean(),
});

export type Settings = z.infer<typeof settingsShape>;

/** What a model holds beside its scales. A setting that is left out has its default. */
export type StoredSettings = Partial<Omit<Settings, 'scales'>>;

const DEFAULT_SETTINGS: Required<StoredSettings> = {
  title: null,
  logo: null,
  timeZone: 'UTC',
  defaultLanguage: null,
  languages: null,
  robotsText: 'User-agent: *\nDisallow:\n',
  frontendUrl: null,
  frameHosts: [...FRAME_HOSTS],
  menuTypes: null,
  menuShowsPages: true,
  menuShowsContent: true,
  menuFiltersStates: false,
  menuStates: [],
  menuFiltersLanguage: false,
  menuSortOn: 'getObjPositionInParent',
  menuReversed: false,
  menuLinks: [{ title: 'Home', url: '/' }],
  unsearchedTypes: ['Discussion Item', 'Plone Site', 'TempFolder'],
  searchSortOn: 'relevance',
  selfRegistration: false,
  manyUsers: false,
  manyGroups: false,
};

/** What menus leave out while no setting names the types to show. */
export const NOT_IN_MENUS = ['File', 'Image', 'LIF'];

interface HasSettings {
  scales: Settings['scales'];
  settings?: StoredSettings;
  editedSettings?: Partial<Settings>;
}

export const settingsOf = ({ scales, settings, editedSettings }: HasSettings): Settings => ({
  ...DEFAULT_SETTINGS,
  ...settings,
  scales,
  ...editedSettings,
});

export function withSettings<M extends HasSettings>(model: M, changes: Partial<Settings>): M {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const { scales = model.scales, ...others }: Partial<Settings> = Object.fromEntries(given);
  const settings = { ...model.settings, ...others };
  return { ...model, scales, ...(Object.keys(settings).length > 0 && { settings }) };
}
