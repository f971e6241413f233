// Changes to a type's own fields and fieldsets, made on the copy that `changeType` hands out.

import { compileType } from '../../../schema/content-type.ts';
import { upsert } from '../../../schema/define.ts';
import type { Field, Fieldset, TypeDefinition } from '../../../schema/definitions.ts';
import { badInput, missing } from '../../../schema/errors.ts';
import { traitsOf, values } from '../../../schema/fields/index.ts';
import { KIND_NAMES, type KindName } from '../../../schema/fields/names.ts';
import type { Json } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { slugOf } from '../../../schema/short-names.ts';
import { valueFault } from './change-type.ts';

type Settable =
  | 'title'
  | 'description'
  | 'required'
  | 'min'
  | 'max'
  | 'minLength'
  | 'maxLength'
  | 'vocabulary'
  | 'widget'
  | 'fieldset'
  | 'readPermission'
  | 'writePermission'
  | 'terms';

/** A key that is left out stays as it is, and `null` removes it. */
export type FieldSettings = { [Key in Settable]?: Field[Key] | null } & {
  kind?: string;
  itemKind?: string;
  default?: Json;
};

/** Keys that an item's REST form already uses. */
const RESERVED =
  /^(id|UID|parent|items|items_total|created|modified|review_state|layout|is_folderish|lock|version|type_title|batching|ordering|sort|next_item|previous_item|workflow_history|working_copy|working_copy_of)$/;

function kindNamed(name: string): KindName {
  const kind = KIND_NAMES.find((known) => known === name);
  if (!kind)
    throw badInput(`There is no field kind "${name}". The kinds are ${KIND_NAMES.join(', ')}.`);
  return kind;
}

function configured(
  model: Model,
  type: TypeDefinition,
  before: Field,
  { kind, itemKind, terms, ...settings }: FieldSettings,
): Field {
  const merged = Object.entries({
    ...before,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
  });
  const field: Field = { name: before.name, kind: kindNamed(kind ?? before.kind) };
  Object.assign(
    field,
    Object.fromEntries(
      merged.filter(([key, value]) => value !== null && key !== 'kind' && key !== 'inferred'),
    ),
  );
  if (before.inferred) field.added = true;
  const item = {
    name: field.name,
    ...before.item,
    kind: kindNamed(itemKind ?? before.item?.kind ?? (terms ? 'choice' : 'textLine')),
  };
  field.item = traitsOf(field).hasEntries ? item : undefined;
  if (terms !== undefined) (field.item ?? field).terms = terms ?? undefined;

  if (field.fieldset === 'default') field.fieldset = undefined;
  if (
    field.fieldset &&
    field.fieldset !== before.fieldset &&
    !compileType(type, model.definition).fieldsets.some(({ id }) => id === field.fieldset)
  ) {
    throw badInput(`The type has no fieldset "${field.fieldset}".`);
  }
  if (
    (field.min ?? -Infinity) > (field.max ?? Infinity) ||
    (field.minLength ?? 0) > (field.maxLength ?? Infinity)
  ) {
    throw badInput(`Field ${field.name}: the minimum is above the maximum.`);
  }
  if (field.default === undefined) return field;
  const fault =
    /^(file|image|relation)/.test(field.kind) && String(field.default) !== ''
      ? 'This kind has no default.'
      : valueFault(field.default, field);
  if (fault) throw badInput(`Field ${field.name}: the default is not allowed: ${fault}`);
  return { ...field, default: values.parse(field.default, field) };
}

export function addField(
  model: Model,
  type: TypeDefinition,
  given: string | undefined,
  settings: FieldSettings & { kind: string },
): string {
  const name = given ?? slugOf(settings.title ?? '', '_');
  if (!/^[A-Za-z][\w-]{0,99}$/.test(name) || RESERVED.test(name))
    throw badInput(
      `"${name}" cannot be a field's name. Give a title or an id that starts with a letter and is not reserved.`,
    );
  const { fields, fieldsets } = compileType(type, model.definition);
  if (
    fields.get(name)?.implicit === undefined &&
    (fields.has(name) || fieldsets.some(({ id }) => id === name))
  ) {
    throw badInput(`The type already has a field or fieldset "${name}".`);
  }
  type.fields.push(
    configured(
      model,
      type,
      { name, kind: kindNamed(settings.kind), required: false, added: true },
      settings,
    ),
  );
  return name;
}

function ownField(model: Model, type: TypeDefinition, name: string): Field {
  const { behavior } = compileType(type, model.definition).fields.get(name) ?? {};
  if (behavior)
    throw badInput(`The field ${name} belongs to the behavior ${behavior}, and cannot be changed.`);
  const field = type.fields.find((candidate) => candidate.name === name);
  if (!field) throw missing(`The type has no field "${name}".`);
  return field;
}

export function updateField(
  model: Model,
  type: TypeDefinition,
  name: string,
  settings: FieldSettings,
): void {
  upsert(type.fields, configured(model, type, ownField(model, type, name), settings), 'name');
}

/** Its values are kept, and return if a field of this name is added again. */
export function removeField(model: Model, type: TypeDefinition, name: string): void {
  type.fields.splice(type.fields.indexOf(ownField(model, type, name)), 1);
}

export interface FieldsetSettings extends Partial<Omit<Fieldset, 'id'>> {
  /** These move into it, in this order. Behaviors' fields stay where they are. */
  fields?: string[];
}

/** Adds the fieldset if the type lacks it. */
export function saveFieldset(
  model: Model,
  type: TypeDefinition,
  id: string,
  { title, description, fields = [] }: FieldsetSettings,
): void {
  const compiled = compileType(type, model.definition);
  const known = compiled.fieldsets.find((fieldset) => fieldset.id === id);
  if (!known && (!/^\w[\w-]{0,99}$/.test(id) || compiled.fields.has(id)))
    throw badInput(`"${id}" cannot be a fieldset's id.`);
  const isOwn = !known || type.fieldsets?.some((fieldset) => fieldset.id === id);
  type.fieldsets ??= [];
  if (isOwn)
    upsert(
      type.fieldsets,
      { id, title: title ?? known?.title ?? id, description: description ?? known?.description },
      'id',
    );
  for (const name of fields.filter((candidate) => !compiled.fields.get(candidate)?.behavior)) {
    const field = ownField(model, type, name);
    type.fields = [
      ...type.fields.filter((other) => other !== field),
      { ...field, fieldset: id === 'default' ? undefined : id },
    ];
  }
}

/** Its fields move to the default fieldset. */
export function removeFieldset(type: TypeDefinition, id: string): void {
  if (!type.fieldsets?.some((fieldset) => fieldset.id === id))
    throw badInput(`"${id}" is not one of the type's own fieldsets.`);
  type.fieldsets = type.fieldsets.filter((fieldset) => fieldset.id !== id);
  type.fields = type.fields.map((field) =>
    field.fieldset === id ? { ...field, fieldset: undefined } : field,
  );
}
