// Plone's control panels, cut down to the fields that have an effect here.
import type { Field, Term } from '../definitions.ts';
import { flag, RECORDS, type RegistryRecord } from './records.ts';

export interface Panel {
  title: string;
  group: string;
  /** Each is the record `plone.<name>` of the registry. */
  fields: Field[];
}

const terms = (titles: Record<string, string>): Term[] =>
  Object.entries(titles).map(([token, title]) => ({ token, title }));

const yesNo = (name: string, title: string, description?: string): Field => ({
  name,
  kind: 'bool',
  title,
  description,
});

const oneOf = (name: string, title: string, from: string | Term[]): Field => ({
  name,
  kind: 'choice',
  title,
  required: true,
  ...(typeof from === 'string'
    ? { vocabulary: `plone.app.vocabularies.${from}` }
    : { terms: from }),
});

const someOf = (name: string, title: string, vocabulary: string, description: string): Field => ({
  name,
  kind: 'tuple',
  title,
  description,
  item: oneOf('', '', vocabulary),
});

export const PANELS: Record<string, Panel> = {
  'date-and-time': {
    title: 'Date and Time',
    group: 'General',
    fields: [oneOf('portal_timezone', 'Time zone', 'CommonTimezones')],
  },
  language: {
    title: 'Language',
    group: 'General',
    fields: [
      oneOf('default_language', 'Site language', 'AvailableContentLanguages'),
      {
        ...someOf(
          'available_languages',
          'Available languages',
          'AvailableContentLanguages',
          'With two or more, each language gets a folder of its own.',
        ),
        kind: 'list',
        required: true,
      },
    ],
  },
  navigation: {
    title: 'Navigation',
    group: 'General',
    fields: [
      yesNo('generate_tabs', 'Show items in the main menu'),
      yesNo('nonfolderish_tabs', 'Also show items that are not folders'),
      oneOf(
        'sort_tabs_on',
        'Order of the main menu',
        terms({
          getObjPositionInParent: 'Position in Parent',
          sortable_title: 'Title',
          getId: 'Short Name (ID)',
        }),
      ),
      yesNo('sort_tabs_reversed', 'Reverse that order'),
      someOf(
        'displayed_types',
        'Displayed content types',
        'ReallyUserFriendlyTypes',
        'Menus show only items of these types.',
      ),
      yesNo('filter_on_workflow', 'Filter on workflow state'),
      someOf(
        'workflow_states_to_show',
        'Displayed states',
        'WorkflowStates',
        'With the filter on, menus show only items in these states.',
      ),
    ],
  },
  search: {
    title: 'Search',
    group: 'General',
    fields: [
      someOf(
        'types_not_searched',
        'Types to leave out',
        'PortalTypes',
        'The search page does not list items of these types.',
      ),
      oneOf(
        'sort_on',
        'Sort on',
        terms({
          relevance: 'relevance',
          Date: 'date (newest first)',
          sortable_title: 'alphabetically',
        }),
      ),
    ],
  },
  site: {
    title: 'Site',
    group: 'General',
    fields: [
      { name: 'site_title', kind: 'textLine', title: 'Site title', required: true },
      {
        name: 'site_logo',
        kind: 'textLine',
        title: 'Site Logo',
        description: 'A picture of up to 1 MB.',
      },
      { name: 'robots_txt', kind: 'text', title: 'robots.txt' },
    ],
  },
  imaging: {
    title: 'Image Handling',
    group: 'Content',
    fields: [
      {
        name: 'allowed_sizes',
        kind: 'list',
        title: 'Allowed image sizes',
        description: 'Each is a name, then the greatest width and height, as in "mini 200:200".',
        item: { name: '', kind: 'textLine', title: '' },
      },
    ],
  },
  usergroup: {
    title: 'User and Group Settings',
    group: 'Users',
    fields: [
      yesNo('many_groups', 'Many groups?', 'Site Setup then lists groups only after a search.'),
      yesNo('many_users', 'Many users?', 'Site Setup then lists users only after a search.'),
    ],
  },
  security: {
    title: 'Security',
    group: 'Security',
    fields: [
      yesNo(
        'enable_self_reg',
        'Enable self-registration',
        'Visitors may create their own accounts, as Members.',
      ),
    ],
  },
};

/** The last three are about this server's accounts, so no profile or upstream gives them. */
export const EDITABLE_RECORDS = new Map<string, RegistryRecord>([
  ...RECORDS,
  ['plone.enable_self_reg', flag('selfRegistration')],
  ['plone.many_groups', flag('manyGroups')],
  ['plone.many_users', flag('manyUsers')],
]);
