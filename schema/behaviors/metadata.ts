// Dublin Core and the small settings behaviors of plone.app.dexterity.
import type { BehaviorDefinition, Field } from '../definitions.ts';

const DEXTERITY = 'plone.app.dexterity.behaviors';

export const lines = (name: string, title: string, fieldset?: string): Field => ({
  name,
  kind: 'tuple',
  title,
  item: { name, kind: 'textLine' },
  ...(fieldset && { fieldset }),
});

const basic: Field[] = [
  { name: 'title', kind: 'textLine', title: 'Title', required: true, maxLength: 1024, before: '*' },
  {
    name: 'description',
    kind: 'text',
    title: 'Summary',
    description: 'Shown in listings and search results.',
    maxLength: 10_000,
    after: 'title',
  },
];

const categorization: Field[] = [
  { ...lines('subjects', 'Tags', 'categorization'), vocabulary: 'plone.app.vocabularies.Keywords' },
  {
    name: 'language',
    kind: 'choice',
    title: 'Language',
    fieldset: 'categorization',
    vocabulary: 'plone.app.vocabularies.SupportedContentLanguages',
  },
];

const publication: Field[] = [
  {
    name: 'effective',
    kind: 'datetime',
    title: 'Publishing Date',
    description: 'Listings leave the item out until then.',
    fieldset: 'dates',
  },
  {
    name: 'expires',
    kind: 'datetime',
    title: 'Expiration Date',
    description: 'Listings leave the item out from then on.',
    fieldset: 'dates',
  },
];

const USERS = 'plone.app.vocabularies.Users';

const ownership: Field[] = [
  { ...lines('creators', 'Creators', 'ownership'), vocabulary: USERS },
  { ...lines('contributors', 'Contributors', 'ownership'), vocabulary: USERS },
  { name: 'rights', kind: 'text', title: 'Rights', fieldset: 'ownership' },
];

export const DUBLIN_CORE: Field[] = [...basic, ...categorization, ...publication, ...ownership];

export const METADATA_BEHAVIORS: BehaviorDefinition[] = [
  {
    name: 'plone.basic',
    aliases: [`${DEXTERITY}.metadata.IBasic`],
    title: 'Basic metadata',
    fields: basic,
  },
  {
    name: 'plone.categorization',
    aliases: [`${DEXTERITY}.metadata.ICategorization`],
    title: 'Categorization',
    fields: categorization,
  },
  {
    name: 'plone.publication',
    aliases: [`${DEXTERITY}.metadata.IPublication`],
    title: 'Date range',
    fields: publication,
  },
  {
    name: 'plone.ownership',
    aliases: [`${DEXTERITY}.metadata.IOwnership`],
    title: 'Ownership',
    fields: ownership,
  },
  {
    name: 'plone.dublincore',
    aliases: [`${DEXTERITY}.metadata.IDublinCore`],
    title: 'Dublin Core metadata',
    fields: DUBLIN_CORE,
  },
  {
    name: 'plone.shortname',
    aliases: [`${DEXTERITY}.id.IShortName`],
    title: 'Short name',
    fields: [
      {
        name: 'id',
        kind: 'asciiLine',
        title: 'Short name',
        fieldset: 'settings',
        writePermission: 'cmf.AddPortalContent',
      },
    ],
  },
  {
    name: 'plone.excludefromnavigation',
    aliases: [`${DEXTERITY}.exclfromnav.IExcludeFromNavigation`],
    title: 'Exclude From navigation',
    fields: [
      {
        name: 'exclude_from_nav',
        kind: 'bool',
        title: 'Exclude from navigation',
        fieldset: 'settings',
        default: false,
      },
    ],
  },
  {
    name: 'plone.allowdiscussion',
    aliases: [
      'plone.app.discussion.behavior.IAllowDiscussion',
      `${DEXTERITY}.discussion.IAllowDiscussion`,
    ],
    title: 'Allow discussion',
    fields: [
      { name: 'allow_discussion', kind: 'bool', title: 'Allow discussion', fieldset: 'settings' },
    ],
  },
  {
    name: 'plone.nextprevioustoggle',
    aliases: [`${DEXTERITY}.nextprevious.INextPreviousToggle`],
    title: 'Next previous navigation toggle',
    fields: [
      {
        name: 'nextPreviousEnabled',
        kind: 'bool',
        title: 'Enable next previous navigation',
        fieldset: 'settings',
        default: false,
      },
    ],
  },
  {
    name: 'plone.versioning',
    aliases: ['plone.app.versioningbehavior.behaviors.IVersionable'],
    title: 'Versioning',
    fields: [
      { name: 'changeNote', kind: 'textLine', title: 'Change Note', after: '*' },
      {
        name: 'versioning_enabled',
        kind: 'bool',
        title: 'Versioning enabled',
        fieldset: 'settings',
        default: true,
      },
    ],
  },
];
