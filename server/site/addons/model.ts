import { applyDefinitions, defineBehavior, upsert } from '../../../schema/define.ts';
import type { ModelDefinition } from '../../../schema/definitions.ts';
import type { Warn } from '../../../schema/errors.ts';
import type { Addon } from './definition.ts';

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
