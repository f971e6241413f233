// Changing the model while the site runs.
import { findBehavior } from '../../../schema/behaviors/index.ts';
import type { TypeField } from '../../../schema/content-type.ts';
import { upsert } from '../../../schema/define.ts';
import type { Field, TypeDefinition } from '../../../schema/definitions.ts';
import { badInput, forbidden, messageOf, missing } from '../../../schema/errors.ts';
import { values } from '../../../schema/fields/index.ts';
import { type Json, own } from '../../../schema/json.ts';
import { Model } from '../../../schema/model.ts';
import { MANAGE_TYPES } from '../../../schema/permissions.ts';
import { slugOf } from '../../../schema/short-names.ts';
import { blankType, SITE_TYPE } from '../../../schema/types/stock.ts';
import { INDEX, is } from '../../catalog/query.ts';
import { atOnce } from '../../store/transactions.ts';
import { isEmpty } from '../content/accept-value.ts';
import type { Edit } from '../edit.ts';
import { same } from '../writer.ts';

/** Why a value that is already stored would not be allowed in this field. */
export function valueFault(value: Json, field: Field): string | undefined {
  try {
    const stored = values.parse(value, field);
    const { item } = field;
    const inner =
      item && Array.isArray(stored)
        ? stored.map((entry) => valueFault(entry, item)).find(Boolean)
        : undefined;
    return values.check(stored, field, stored) ?? inner;
  } catch (error) {
    return messageOf(error);
  }
}

/** Whether a new kind would cut the value short, as a date does a time of day. */
function wouldShorten(value: Json, old: Field, field: Field): boolean {
  if (old.kind === field.kind && old.item?.kind === field.item?.kind) return false;
  const converted = values.parse(value, field);
  try {
    return !same(value, values.parse(converted, old));
  } catch {
    // The new form is the richer one.
    return false;
  }
}

const rulesOf = ({ kind, item, terms, min, max, minLength, maxLength, required }: Field): unknown =>
  JSON.parse(
    JSON.stringify({
      kind,
      item,
      terms,
      min,
      max,
      minLength,
      maxLength,
      required: required || undefined,
    }),
  );

/** A new required field is asked of new items only. Tightening an existing one must suit them all. */
function requireSatisfied({ gate, writer }: Edit, portalType: string, next: Model): void {
  const before = gate.model.types.get(portalType)?.fields;
  const altered = [...next.type(portalType).fields.values()].flatMap(
    (field): [TypeField, TypeField][] => {
      const old = before?.get(field.name);
      return old && !same(rulesOf(old), rulesOf(field)) && field.name !== 'id'
        ? [[old, field]]
        : [];
    },
  );
  for (const item of altered.length > 0 ? writer.items(is(INDEX.type, portalType)) : []) {
    for (const [old, field] of altered) {
      const stored = own(item.fields, field.name);
      const lacking =
        field.required &&
        !old.required &&
        isEmpty(stored === undefined ? (field.default ?? null) : stored);
      const fault = lacking
        ? 'It has no value.'
        : (valueFault(stored ?? null, field) ??
          (stored && wouldShorten(stored, old, field) && 'Part of its value would be lost.'));
      if (fault)
        throw badInput(
          `Stored content cannot satisfy this change: ${item.path}, field ${field.name}: ${fault}`,
        );
    }
  }
}

function saveType(edit: Edit, type: TypeDefinition): void {
  const definition = structuredClone(edit.writer.store.model.definition);
  upsert(definition.types, type, 'portalType');
  requireSatisfied(edit, type.portalType, new Model(definition));
  atOnce(edit.writer.putModel(definition, () => {}));
}

function definitionOf({ gate, writer }: Edit, portalType: string): TypeDefinition {
  gate.require(MANAGE_TYPES);
  const type = writer.store.model.definition.types.find(
    (candidate) => candidate.portalType === portalType,
  );
  if (!type) throw missing(`Type "${portalType}" could not be found.`);
  return structuredClone(type);
}

/** `change` alters a copy of the type, which is then checked against its content and stored. */
export function changeType<T>(
  edit: Edit,
  portalType: string,
  change: (type: TypeDefinition) => T,
): T {
  const type = definitionOf(edit, portalType);
  const result = change(type);
  saveType(edit, type);
  return result;
}

export interface TypeSettings {
  title?: string;
  description?: string;
  folderish?: boolean;
  filterContentTypes?: boolean;
  allowedContentTypes?: string[];
  /** To switch on (`true`) and off (`false`). Switching one off keeps its fields' values. */
  behaviors?: Record<string, boolean>;
}

const fieldNamesOf = (behavior: string): string[] =>
  findBehavior(behavior, [])?.fields.map(({ name }) => name) ?? [];

/** Whether the type has the behavior only so that its GraphQL names stay. */
export const isStray = (type: Pick<TypeDefinition, 'strayFields'>, behavior: string): boolean =>
  fieldNamesOf(behavior).length > 0 &&
  fieldNamesOf(behavior).every((name) => type.strayFields?.includes(name));

export function applySettings(
  { gate }: Edit,
  type: TypeDefinition,
  { behaviors = {}, ...settings }: TypeSettings,
): void {
  // The list may already name a type that has been removed, or that a profile lacks.
  const known = [type.portalType, ...type.allowedContentTypes];
  Object.assign(
    type,
    Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
  );
  if (!type.title.trim()) throw badInput("Property 'title' is required");
  const stranger = settings.allowedContentTypes?.find(
    (name) => !known.includes(name) && !gate.model.types.has(name),
  );
  if (stranger) throw badInput(`There is no type "${stranger}".`);
  const canonical = (name: string): string | undefined =>
    findBehavior(name, gate.model.definition.behaviors)?.name;
  for (const [given, on] of Object.entries(behaviors)) {
    const name = canonical(given);
    if (!name) throw badInput(`There is no behavior "${given}".`);
    if (isStray(type, name)) {
      // It is shown as off, so a form that is sent back must not take it out of the schema.
      if (!on) continue;
      type.strayFields = type.strayFields?.filter((field) => !fieldNamesOf(name).includes(field));
    }
    if (
      on ===
      [...type.behaviors, ...(type.inferredBehaviors ?? [])].some(
        (other) => canonical(other) === name,
      )
    )
      continue;
    type.behaviors = [
      ...type.behaviors.filter((other) => canonical(other) !== name),
      ...(on ? [name] : []),
    ];
    type.inferredBehaviors = type.inferredBehaviors?.filter((other) => other !== name);
  }
}

/** Like a type made in Plone's control panel: a container with Dublin Core, named by its title. */
export function createType(
  edit: Edit,
  settings: TypeSettings & { title: string; portalType?: string },
): string {
  const { gate } = edit;
  gate.require(MANAGE_TYPES);
  const { portalType = slugOf(settings.title, '_'), ...rest } = settings;
  if (!/^[A-Za-z0-9][\w .-]{0,99}$/.test(portalType))
    throw badInput('A type needs a title, or an id, of letters, digits and _.-');
  if (gate.model.types.has(portalType)) throw badInput(`There is already a type "${portalType}".`);
  const type = {
    ...blankType(portalType),
    folderish: true,
    behaviors: ['plone.dublincore', 'plone.namefromtitle'],
  };
  applySettings(edit, type, rest);
  saveType(edit, type);
  return portalType;
}

export function removeType(edit: Edit, portalType: string): void {
  const { writer } = edit;
  definitionOf(edit, portalType);
  const count = writer.ids(is(INDEX.type, portalType)).length;
  if (portalType === SITE_TYPE) throw forbidden('The type of the site root cannot be removed.');
  if (count > 0)
    throw badInput(`The type ${portalType} cannot be removed while it has content (${count}).`);
  const { definition } = writer.store.model;
  atOnce(
    writer.putModel(
      { ...definition, types: definition.types.filter((type) => type.portalType !== portalType) },
      () => {},
    ),
  );
}
