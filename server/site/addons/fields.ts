// Add-ons' parts of the model: their types, permissions, indexes and setters.
import type { ContentType, TypeField } from '../../../schema/content-type.ts';
import { applyDefinitions, defineBehavior, upsert } from '../../../schema/define.ts';
import type { ModelDefinition } from '../../../schema/definitions.ts';
import type { Warn } from '../../../schema/errors.ts';
import { values } from '../../../schema/fields/index.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import type { Draft } from '../../store/records.ts';
import type { Addon, FieldMatch } from './definition.ts';

export const fits = (match: FieldMatch, portalType: string, field: TypeField): boolean =>
  (match.portalType ?? portalType) === portalType &&
  (match.field ?? field.name) === field.name &&
  [field.kind, field.addonKind].includes(match.kind ?? field.kind);

export function withDefinitions(base: ModelDefinition, addon: Addon, warn: Warn): ModelDefinition {
  const model = applyDefinitions(base, addon, warn);
  for (const [title, roles] of Object.entries(addon.permissions ?? {}))
    model.rolemap[title] ??= { roles, acquire: false };
  return model;
}

/** Last, since an index may be on a type that a profile or another add-on declares. */
export function withIndexes(base: ModelDefinition, addon: Addon): ModelDefinition {
  const model = structuredClone(base);
  for (const { name, portalTypes, field } of addon.indexes ?? []) {
    const hints = { readonly: true, omitted: true, computed: true };
    const { fields } = defineBehavior({ name, fields: { [name]: { ...field, ...hints } } });
    for (const type of model.types)
      for (const made of portalTypes.includes(type.portalType) ? fields : [])
        upsert(type.fields, made, 'name');
  }
  return model;
}

export function applySetters(
  addons: readonly Addon[],
  portalType: string,
  field: TypeField,
  input: Json,
): Json {
  let value = input;
  for (const { setters = [] } of addons)
    for (const one of setters) if (fits(one, portalType, field)) value = one.set(value, field.name);
  const kind = addons
    .flatMap(({ fieldKinds = [] }) => fieldKinds)
    .find(({ name }) => name === field.addonKind);
  return kind && value !== null ? kind.accept(value) : value;
}

/** The values of the type's indexes. `undefined` if the add-on of one is not loaded. */
export function computedValues(
  addons: readonly Addon[],
  type: ContentType,
  item: Draft,
): JsonObject | undefined {
  const { uid, path, portalType, state: reviewState } = item;
  const computed: JsonObject = {};
  for (const field of type.fields.values()) {
    if (!field.computed) continue;
    const index = addons
      .flatMap(({ indexes = [] }) => indexes)
      .find(({ name, portalTypes }) => name === field.name && portalTypes.includes(portalType));
    if (!index) return undefined;
    const fields = structuredClone(item.fields);
    computed[field.name] = values.parse(
      index.value({ uid, path, portalType, reviewState, fields }),
      field,
    );
  }
  return computed;
}
