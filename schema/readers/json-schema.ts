// A type as Plone's `@types` describes it.

import { findBehavior } from '../behaviors/index.ts';
import type { BehaviorDefinition, Field, TypeDefinition } from '../definitions.ts';
import { FACTORIES } from '../factories.ts';
import { traitsOf } from '../fields/index.ts';
import type { KindName } from '../fields/names.ts';
import { dig, isObject, type Json, type JsonObject, own, stringsOf, textOf } from '../json.ts';

/** For fields that Plone's schema editor has no factory for. */
const BY_TYPE: Record<string, KindName> = { boolean: 'bool', integer: 'int', array: 'list' };

const numberOf = (value: Json | undefined): number | undefined =>
  typeof value === 'number' ? value : undefined;

function readField(name: string, property: JsonObject): Field {
  const declared =
    own(FACTORIES, String(property.factory))?.kind ?? own(BY_TYPE, String(property.type));
  const kind = property.widget === 'password' ? 'password' : declared;
  const item =
    isObject(property.items) && kind && traitsOf({ kind }).hasEntries
      ? readField(name, property.items)
      : undefined;
  const choices = Array.isArray(property.choices) ? property.choices.map(stringsOf) : [];
  const frontendOptions = dig(property.widgetOptions, 'frontendOptions');
  const field: Field = {
    name,
    kind: item?.kind === 'relation' ? 'relationList' : (kind ?? 'json'),
    title: textOf(property.title),
    description: textOf(property.description),
    ...(isObject(frontendOptions) && { widgetOptions: { frontendOptions } }),
    min: numberOf(property.minimum),
    max: numberOf(property.maximum),
    minLength: numberOf(property.minLength),
    maxLength: numberOf(property.maxLength),
    terms:
      choices.length > 0
        ? choices.map(([token = '', title = token]) => ({ token, title }))
        : undefined,
    item: item?.kind === 'relation' ? undefined : item,
  };
  const isVague =
    !kind ||
    item?.inferred !== undefined ||
    (property.type === 'array' && !item && kind !== 'relationList');
  return isVague ? { ...field, inferred: 'pending' } : field;
}

/** Lays the description over `base`, which supplies what it lacks: behaviors without fields. */
export function readTypeSchema(
  schema: JsonObject,
  base: TypeDefinition,
  custom: readonly BehaviorDefinition[],
): TypeDefinition {
  const fieldsets = (Array.isArray(schema.fieldsets) ? schema.fieldsets : []).filter(isObject);
  const properties = new Map(Object.entries(isObject(schema.properties) ? schema.properties : {}));
  const behaviors = new Set(
    base.behaviors.filter((name) => findBehavior(name, custom)?.fields.length === 0),
  );
  const fields: Field[] = [];
  for (const name of new Set([
    ...fieldsets.flatMap((fieldset) => stringsOf(fieldset.fields)),
    ...properties.keys(),
  ])) {
    const property = properties.get(name);
    if (!isObject(property)) continue;
    const behavior = findBehavior(String(property.behavior), custom);
    if (behavior?.fields.some((field) => field.name === name)) {
      behaviors.add(behavior.name);
      continue;
    }
    const fieldset = textOf(
      fieldsets.find((candidate) => stringsOf(candidate.fields).includes(name))?.id,
    );
    const read = {
      ...readField(name, property),
      required: stringsOf(schema.required).includes(name),
      fieldset: fieldset === 'default' ? undefined : fieldset,
    };
    // A declaration knows more: which field is primary, and that a Link's target is a link.
    fields.push(base.fields.find((field) => field.name === name && !field.inferred) ?? read);
  }
  const ownFieldsets = fieldsets.filter(({ id }) => fields.some((field) => field.fieldset === id));
  return {
    ...base,
    title: textOf(schema.title) ?? base.title,
    fields,
    fieldsets: ownFieldsets.map(({ id, title }) => ({
      id: String(id),
      title: String(title ?? id),
    })),
    behaviors: [...behaviors],
    viewMethods: stringsOf(schema.layouts),
  };
}
