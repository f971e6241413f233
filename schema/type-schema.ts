// A type as JSON Schema, the form that Plone's `@types` gives.

import type { ContentType, TypeField } from './content-type.ts';
import { traitsOf, values } from './fields/index.ts';
import { isObject, type JsonObject } from './json.ts';

function property(field: TypeField, type: ContentType, siteUrl: string): JsonObject {
  const vocabulary = field.vocabulary && { '@id': `${siteUrl}/@vocabularies/${field.vocabulary}` };
  const schema = values.jsonSchema(field);
  const itemSource = field.index?.references ? field.vocabulary : field.item?.vocabulary;
  return {
    ...schema,
    ...(isObject(schema.items) && {
      items: {
        ...schema.items,
        title: field.item?.title ?? '',
        ...(itemSource && { vocabulary: { '@id': `${siteUrl}/@vocabularies/${itemSource}` } }),
      },
    }),
    behavior:
      field.behavior ??
      `plone.dexterity.schema.generated.plone_0_${type.portalType.replaceAll('.', '_2_').replaceAll(' ', '_1_')}`,
    // A dotted widget is a Python class for Plone's own forms, and means nothing to a client.
    ...(field.widget && !field.widget.includes('.') && { widget: field.widget }),
    ...(vocabulary &&
      (traitsOf(field).namesVocabulary ? { vocabulary } : { widgetOptions: { vocabulary } })),
  };
}

export function typeSchema(
  type: ContentType,
  siteUrl: string,
  isShown: (field: TypeField) => boolean,
): JsonObject {
  const fields = [...type.fields.values()].filter(
    (field) => !field.implicit && !field.omitted && isShown(field),
  );
  const fieldsets = type.fieldsets.map(({ id, title, description }) => ({
    behavior: 'plone',
    fields: fields
      .filter((field) => (field.fieldset ?? 'default') === id)
      .map((field) => field.name),
    id,
    title,
    ...((description || id !== 'default') && { description: description ?? '' }),
  }));
  return {
    fieldsets,
    layouts: type.viewMethods,
    properties: Object.fromEntries(
      fields.map((field) => [field.name, property(field, type, siteUrl)]),
    ),
    required: fields.filter((field) => field.required).map((field) => field.name),
    title: type.title,
    type: 'object',
  };
}
