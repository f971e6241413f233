// One type's settings, as a form in the control panel.

import { z } from 'zod';
import { STOCK_BEHAVIORS } from '../../../schema/behaviors/index.ts';
import type { ContentType } from '../../../schema/content-type.ts';
import type { JsonObject } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { isStray, type TypeSettings } from '../../site/types/change-type.ts';
import { checked } from '../request.ts';

const FILTERS = { none: 'No types', all: 'All types', some: 'Only the allowed types' };

const propertiesOf = (siteUrl: string): JsonObject => ({
  title: { title: 'Type Name', type: 'string', factory: 'Text line (String)' },
  description: { title: 'Description', type: 'string', factory: 'Text', widget: 'textarea' },
  allowed_content_types: {
    title: 'Allowed Content Types',
    type: 'array',
    factory: 'Multiple Choice',
    additionalItems: true,
    uniqueItems: true,
    items: {
      type: 'string',
      factory: 'Choice',
      vocabulary: {
        '@id': `${siteUrl}/@vocabularies/plone.app.vocabularies.ReallyUserFriendlyTypes`,
      },
    },
  },
  filter_content_types: {
    title: 'Filter Contained Types',
    description: 'What editors may add inside an item of this type.',
    type: 'string',
    factory: 'Choice',
    choices: Object.entries(FILTERS),
    enum: Object.keys(FILTERS),
    enumNames: Object.values(FILTERS),
  },
});

export function typeForm(model: Model, type: ContentType, siteUrl: string): JsonObject {
  const { title, description = '' } = type;
  const settings = propertiesOf(siteUrl);
  const all = [...STOCK_BEHAVIORS, ...model.definition.behaviors];
  const isOn = (name: string): boolean => type.behaviors.has(name) && !isStray(type, name);
  const shown = Object.keys(settings).filter(
    (name) => type.folderish || name !== 'filter_content_types',
  );
  return {
    data: {
      title,
      description,
      allowed_content_types: type.allowedContentTypes,
      // Plone too takes one of three words, and answers with a yes or no.
      filter_content_types: type.filterContentTypes,
      ...Object.fromEntries(all.map(({ name }) => [name, isOn(name)])),
    },
    description,
    schema: {
      fieldsets: [
        { id: 'default', title: 'Default', fields: shown },
        { id: 'behaviors', title: 'Behaviors', fields: all.map(({ name }) => name) },
      ],
      properties: {
        ...settings,
        ...Object.fromEntries(
          all.map(({ name, title: label = name }) => [name, { title: label, type: 'boolean' }]),
        ),
      },
      required: ['title'],
      type: 'object',
    },
    title,
  };
}

const token = z.union([
  z.string(),
  z.object({ token: z.string() }).transform((term) => term.token),
]);

const settingsShape = z
  .object({
    id: z.string(),
    title: z.string(),
    description: z
      .string()
      .nullable()
      .transform((text) => text ?? ''),
    folderish: z.boolean(),
    filter_content_types: z.union([z.boolean(), z.enum(['none', 'all', 'some'])], {
      error: 'expected none, all or some',
    }),
    allowed_content_types: z
      .array(token)
      .nullable()
      .transform((names) => names ?? []),
  })
  .partial();

export function typeSettingsIn(body: JsonObject): TypeSettings & { id?: string } {
  const {
    filter_content_types: filter,
    allowed_content_types,
    ...rest
  } = checked(settingsShape, body);
  // Every other yes or no is a behavior.
  const behaviors = Object.entries(body).flatMap(([key, value]) =>
    typeof value === 'boolean' && !(key in settingsShape.shape) ? [[key, value] as const] : [],
  );
  return {
    ...rest,
    filterContentTypes: typeof filter === 'string' ? filter !== 'all' : filter,
    allowedContentTypes: filter === 'none' ? [] : allowed_content_types,
    behaviors: Object.fromEntries(behaviors),
  };
}
