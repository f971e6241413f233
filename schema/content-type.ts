// Puts a type's own fields and its behaviors' fields together.

import { findBehavior, STOCK_FIELDSET_TITLES } from './behaviors/index.ts';
import { DUBLIN_CORE } from './behaviors/metadata.ts';
import type {
  BehaviorDefinition,
  Field,
  Fieldset,
  ModelDefinition,
  TypeDefinition,
} from './definitions.ts';
import { traitsOf, values } from './fields/index.ts';
import type { FieldIndex } from './fields/kind.ts';
import { own } from './json.ts';
import { permissionTitle, VIEW } from './permissions.ts';
import { withWideValues } from './wide-fields.ts';

export interface TypeField extends Field {
  /** The behavior that brings it; none for the type's own. */
  behavior?: string;
  /** It is there only because every Plone item has this attribute. */
  implicit?: boolean;
  /** The title of the permission that reading it takes, beyond seeing the item. */
  guard?: string;
  /** It means what the `Content` field of this name means. */
  core: boolean;
  index: FieldIndex | undefined;
}

export interface ContentType extends Omit<TypeDefinition, 'fields' | 'behaviors' | 'fieldsets'> {
  /** In form order. */
  fields: ReadonlyMap<string, TypeField>;
  behaviors: ReadonlyMap<string, BehaviorDefinition>;
  fieldsets: Fieldset[];
  /** Its primary field is a file or an image, which then stands for the item. */
  isBinary: boolean;
  hasComputed: boolean;
}

const isStringList = (field: Field): boolean => values.index(field)?.filter === 'StringListFilter';

/** For each name that `Content` offers, the declarations that can stand for it. */
const CORE: Record<string, (field: Field) => boolean | undefined> = {
  id: (field) => traitsOf(field).isPlainText,
  title: (field) => traitsOf(field).isPlainText,
  description: (field) => traitsOf(field).isPlainText,
  language: (field) => values.index(field)?.filter === 'StringFilter',
  subjects: isStringList,
  creators: isStringList,
  effective: (field) => traitsOf(field).isMoment,
  expires: (field) => traitsOf(field).isMoment,
  blocks: (field) => traitsOf(field).isFreeForm,
};

/** Applies `before` and `after` hints, which reach only within a fieldset. */
function inFormOrder(fields: TypeField[]): TypeField[] {
  const order = [...fields];
  const placed = new Set<TypeField>();
  const place = (field: TypeField): void => {
    const hint = field.before ?? field.after;
    if (hint === undefined || placed.has(field)) return;
    placed.add(field);
    const name = hint.slice(hint.lastIndexOf('.') + 1);
    const anchor = order.find(
      (other) => other !== field && other.name === name && other.fieldset === field.fieldset,
    );
    if (hint !== '*' && !anchor) return;
    // The anchor moves first, or it would leave this field behind.
    if (anchor) place(anchor);
    order.splice(order.indexOf(field), 1);
    const edge = field.before === undefined ? order.length : 0;
    order.splice(
      anchor ? order.indexOf(anchor) + (field.before === undefined ? 1 : 0) : edge,
      0,
      field,
    );
  };
  fields.forEach(place);
  return order;
}

export function compileType(type: TypeDefinition, model: ModelDefinition): ContentType {
  const behaviors = [...type.behaviors, ...(type.inferredBehaviors ?? [])].flatMap(
    (name) => findBehavior(name, model.behaviors) ?? [],
  );
  const titles = [
    model.rolemap,
    ...model.workflows.flatMap((flow) =>
      Object.values(flow.states).map((state) => state.permissions),
    ),
  ].flatMap(Object.keys);

  const fields = new Map<string, TypeField>();
  const wide = own(model.wideFields ?? {}, type.portalType);
  const add = (field: Field, origin: Partial<TypeField>): void => {
    if (fields.has(field.name)) return;
    const guard = field.readPermission && permissionTitle(field.readPermission, titles);
    const core = own(CORE, field.name)?.(field) ?? false;
    // A title or language is filtered and sorted alike on every type, however it is declared.
    const index = values.index(
      core && field.name === 'title' ? { ...field, kind: 'textLine' } : field,
    );
    fields.set(field.name, {
      ...(wide ? withWideValues(field, wide) : field),
      ...origin,
      ...(origin.behavior && type.strayFields?.includes(field.name) && { omitted: true }),
      core,
      index,
      ...(guard && guard !== VIEW && { guard }),
    });
  };
  for (const field of type.fields)
    if (field.inferred === undefined || !inBehaviors(field, behaviors)) add(field, {});
  for (const behavior of behaviors)
    for (const field of behavior.fields) add(field, { behavior: behavior.name });
  for (const field of DUBLIN_CORE) add(field, { implicit: true, required: false });

  const declared = [type, ...behaviors].flatMap((source) => source.fieldsets ?? []);
  const used = [...fields.values()]
    .filter((field) => !field.implicit && !type.strayFields?.includes(field.name))
    .map((field) => field.fieldset ?? 'default');
  const fieldsets = [
    ...new Set(['default', ...(type.fieldsets ?? []).map(({ id }) => id), ...used]),
  ].map(
    (id) =>
      declared.find((fieldset) => fieldset.id === id) ?? {
        id,
        title: own(STOCK_FIELDSET_TITLES, id) ?? id,
      },
  );
  return {
    ...type,
    fields: new Map(inFormOrder([...fields.values()]).map((field) => [field.name, field])),
    behaviors: new Map(behaviors.map((behavior) => [behavior.name, behavior])),
    fieldsets,
    hasComputed: [...fields.values()].some(({ computed }) => computed),
    isBinary: [...fields.values()].some((field) => field.primary && traitsOf(field).isFile),
  };
}

/** A declaration that arrives later takes over from a guess. */
function inBehaviors(guess: Field, behaviors: BehaviorDefinition[]): boolean {
  return behaviors.some((behavior) => behavior.fields.some((field) => field.name === guess.name));
}
