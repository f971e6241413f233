// The behaviors of plone.app.contenttypes, plone.app.relationfield and plone.app.event.
import type { BehaviorDefinition, Field } from '../definitions.ts';
import { lines } from './metadata.ts';

const TYPES = 'plone.app.contenttypes.behaviors';

const setting = (field: Field): Field => ({ ...field, fieldset: 'settings' });

const event = (name: string, fields: Field[]): BehaviorDefinition => ({
  name: `plone.event${name.toLowerCase()}`,
  aliases: [`plone.app.event.dx.behaviors.IEvent${name}`],
  title: `Event ${name}`,
  fields,
});

export const CONTENT_BEHAVIORS: BehaviorDefinition[] = [
  {
    name: 'plone.richtext',
    aliases: [`${TYPES}.richtext.IRichTextBehavior`, `${TYPES}.richtext.IRichText`],
    title: 'RichText',
    fields: [{ name: 'text', kind: 'richText', title: 'Text', primary: true }],
  },
  {
    name: 'plone.leadimage',
    aliases: [`${TYPES}.leadimage.ILeadImageBehavior`, `${TYPES}.leadimage.ILeadImage`],
    title: 'Lead Image',
    fields: [
      { name: 'image', kind: 'image', title: 'Lead Image' },
      { name: 'image_caption', kind: 'textLine', title: 'Lead Image Caption' },
    ],
  },
  {
    name: 'plone.collection',
    aliases: [`${TYPES}.collection.ICollection`],
    title: 'Collection',
    fields: [
      {
        name: 'query',
        kind: 'list',
        title: 'Search terms',
        widget: 'querystring',
        item: { name: 'query', kind: 'dict' },
      },
      { name: 'sort_on', kind: 'textLine', title: 'Sort on' },
      { name: 'sort_reversed', kind: 'bool', title: 'Reversed order' },
      { name: 'limit', kind: 'int', title: 'Limit', default: 1000, min: 1 },
      { name: 'item_count', kind: 'int', title: 'Item count', default: 30, min: 1 },
      {
        name: 'customViewFields',
        kind: 'list',
        title: 'Table Columns',
        item: {
          name: 'customViewFields',
          kind: 'choice',
          vocabulary: 'plone.app.vocabularies.MetadataFields',
        },
        default: ['Title', 'Creator', 'Type', 'ModificationDate'],
      },
    ],
  },
  {
    name: 'plone.tableofcontents',
    aliases: [`${TYPES}.tableofcontents.ITableOfContents`],
    title: 'Table of contents',
    fields: [setting({ name: 'table_of_contents', kind: 'bool', title: 'Table of contents' })],
  },
  {
    name: 'plone.thumb_icon',
    aliases: [`${TYPES}.thumb_icon.IThumbIconHandling`],
    title: 'Thumbs and icon handling',
    fields: [
      ...['list', 'table', 'summary'].map((place) =>
        setting({
          name: `thumb_scale_${place}`,
          kind: 'textLine',
          title: `Thumb scale for ${place} view`,
          default: '',
        }),
      ),
      setting({ name: 'suppress_icons', kind: 'bool', title: 'Suppress icons', default: false }),
      setting({ name: 'suppress_thumbs', kind: 'bool', title: 'Suppress thumbs', default: false }),
    ],
  },
  {
    name: 'plone.relateditems',
    aliases: [
      'plone.app.relationfield.behavior.IRelatedItems',
      'plone.app.dexterity.related.IRelatedItems',
    ],
    title: 'Related items',
    fields: [
      {
        name: 'relatedItems',
        kind: 'relationList',
        title: 'Related Items',
        fieldset: 'categorization',
        vocabulary: 'plone.app.vocabularies.Catalog',
        default: [],
      },
    ],
  },
  event('Basic', [
    { name: 'start', kind: 'datetime', title: 'Event Starts', required: true },
    { name: 'end', kind: 'datetime', title: 'Event Ends', required: true },
    { name: 'whole_day', kind: 'bool', title: 'Whole Day', default: false },
    { name: 'open_end', kind: 'bool', title: 'Open End', default: false },
    { name: 'sync_uid', kind: 'textLine', mode: 'hidden' },
  ]),
  event('Recurrence', [{ name: 'recurrence', kind: 'text', title: 'Recurrence' }]),
  event('Location', [{ name: 'location', kind: 'textLine', title: 'Location', searchable: true }]),
  event('Attendees', [{ ...lines('attendees', 'Attendees'), default: [] }]),
  event('Contact', [
    { name: 'contact_name', kind: 'textLine', title: 'Contact Name' },
    { name: 'contact_email', kind: 'textLine', title: 'Contact E-mail' },
    { name: 'contact_phone', kind: 'textLine', title: 'Contact Phone' },
    { name: 'event_url', kind: 'uri', title: 'Event URL' },
  ]),
];
