// A type as JSON Schema, the form that Plone's `@types` gives.

import type { ContentType, TypeField } from './content-type.ts';
import { traitsOf, values } from './fields/index.ts';
import { asObject, isObject, type Json, type JsonObject, own } from './json.ts';

const EDITABLE_LAYOUT = 'volto.blocks.editable.layout';

/** A dotted widget is a Python class for Plone's own forms, and means nothing to a client. */
function widgetOf(field: TypeField, schema: JsonObject, vocabulary: Json | undefined): JsonObject {
  const widget = field.widget?.includes('.') ? undefined : field.widget;
  const widgetOptions = {
    ...(!widget && asObject(schema.widgetOptions)),
    ...field.widgetOptions,
    ...(vocabulary && { vocabulary }),
  };
  return {
    ...(widget && { widget }),
    ...((schema.widgetOptions || Object.keys(widgetOptions).length > 0) && { widgetOptions }),
  };
}

function property(field: TypeField, type: ContentType, siteUrl: string): JsonObject {
  const vocabulary = field.vocabulary && { '@id': `${siteUrl}/@vocabularies/${field.vocabulary}` };
  const schema = values.jsonSchema(field);
  const itemSource = field.index?.references ? field.vocabulary : field.item?.vocabulary;
  const isChoice = traitsOf(field).namesVocabulary || schema.factory === 'Relation Choice';
  // Volto edits a type's layout only if the blocks are the type's own, as Plone then has them.
  const behavior = field.behavior === EDITABLE_LAYOUT ? undefined : field.behavior;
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
      behavior ??
      `plone.dexterity.schema.generated.plone_0_${type.portalType.replaceAll('.', '_2_').replaceAll(' ', '_1_')}`,
    ...widgetOf(field, schema, isChoice ? undefined : vocabulary),
    ...(vocabulary && isChoice && { vocabulary }),
  };
}

/** `defaults` stand in for the fields' own. */
export function typeSchema(
  type: ContentType,
  siteUrl: string,
  isShown: (field: TypeField) => boolean,
  defaults: JsonObject = {},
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
      fields.map((field) => {
        const preset = own(defaults, field.name);
        return [
          field.name,
          { ...property(field, type, siteUrl), ...(preset !== undefined && { default: preset }) },
        ];
      }),
    ),
    required: fields.filter((field) => field.required).map((field) => field.name),
    title: type.title,
    type: 'object',
  };
}
