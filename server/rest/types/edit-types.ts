// POST, PATCH, PUT and DELETE on `@types`.

import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { TypeDefinition } from '../../../schema/definitions.ts';
import { badInput, missing } from '../../../schema/errors.ts';
import { FACTORIES } from '../../../schema/factories.ts';
import { asObject, dig, isObject, type JsonObject, own } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { slugOf } from '../../../schema/short-names.ts';
import type { Edit } from '../../site/edit.ts';
import { demand, may } from '../../site/security/rights.ts';
import {
  addField,
  type FieldSettings,
  removeField,
  removeFieldset,
  saveFieldset,
  updateField,
} from '../../site/types/change-fields.ts';
import { changeType } from '../../site/types/change-type.ts';
import { setPreset } from '../../site/types/presets.ts';
import { checked, noContent, objectIn, Reply, type RestRequest, type Route } from '../request.ts';
import { getTypes, types } from './types.ts';

const [text, number] = [z.string().nullish(), z.number().nullish()];
const length = z.int().min(0).nullish();
const term = z.union([
  z.string().transform((token) => ({ token, title: token })),
  z.tuple([z.string(), z.string()]).transform(([token, title]) => ({ token, title })),
  z.object({ token: z.string(), title: z.string() }),
]);

const fieldShape = z.object({
  factory: z.string().optional(),
  title: text,
  description: text,
  widget: text,
  fieldset: text,
  readPermission: text,
  writePermission: text,
  required: z.boolean().optional(),
  minimum: number,
  maximum: number,
  minLength: length,
  maxLength: length,
  choices: z.array(term).nullish(),
  values: z.array(term).nullish(),
  // As read, it is a link and changes nothing.
  vocabulary: z.union([text, z.object({}).transform(() => undefined)]),
});

const fieldsetShape = z.object({
  title: z.string().optional(),
  description: z.string().optional(),
  fields: z.array(z.string()).optional(),
});
const schemaShape = z.object({
  fieldsets: z.array(fieldsetShape.extend({ id: z.string() })).default([]),
  layouts: z.array(z.string()).optional(),
  required: z.array(z.string()).optional(),
  properties: z.record(z.string(), z.unknown()).default({}),
});

/** `shown` is the field's present factory. Several kinds share one, so repeating it keeps the kind. */
function settingsOf(body: JsonObject, shown?: unknown): FieldSettings {
  const { factory, minimum, maximum, choices, values, ...rest } = checked(fieldShape, body);
  const kinds = factory === undefined || factory === shown ? {} : own(FACTORIES, factory);
  if (!kinds)
    throw badInput(
      `Missing/Invalid parameter factory: ${factory}. The factories are ${Object.keys(FACTORIES).join(', ')}.`,
    );
  return {
    ...rest,
    ...kinds,
    min: minimum,
    max: maximum,
    terms: values ?? choices,
    default: body.default,
  };
}

function add(model: Model, type: TypeDefinition, id: string | undefined, body: JsonObject): string {
  const { kind, ...settings } = settingsOf(body);
  if (!kind) throw badInput("Property 'factory' is required");
  return addField(model, type, id, { ...settings, kind });
}

/** Of a behavior's field, only the default can change. False if the body asks for more. */
function asPreset(
  edit: Edit,
  type: TypeDefinition,
  name: string,
  body: JsonObject,
  shown: unknown,
): boolean {
  const field = edit.gate.model.type(type.portalType).fields.get(name);
  const changed = Object.keys(body).filter((key) => !isDeepStrictEqual(body[key], dig(shown, key)));
  if (!field?.behavior || changed.some((key) => key !== 'default')) return false;
  if (changed.length > 0) setPreset(edit, type, field, body.default ?? null);
  return true;
}

type Change = (
  edit: Edit,
  type: TypeDefinition,
  body: JsonObject,
  present: JsonObject,
) => string | undefined;

const post: Change = ({ gate: { model } }, type, body) => {
  const { id, title } = checked(z.object({ id: z.string().optional(), title: z.string() }), body);
  if (body.factory !== 'fieldset') return add(model, type, id, body);
  const name = id ?? slugOf(title, '_');
  if (model.type(type.portalType).fieldsets.some((fieldset) => fieldset.id === name))
    throw badInput(`The type already has a fieldset "${name}".`);
  saveFieldset(model, type, name, checked(fieldsetShape, body));
  return name;
};

/** With `replace`, the type's own fields and fieldsets that the body lacks are removed. */
const applySchema =
  (replace: boolean): Change =>
  (edit, type, body, present) => {
    const { model } = edit.gate;
    const { fieldsets, layouts, required, properties } = checked(schemaShape, body);
    const { fields } = model.type(type.portalType);
    for (const { name, omitted } of replace ? [...type.fields] : []) {
      if (!omitted && !Object.hasOwn(properties, name) && !fields.get(name)?.behavior)
        removeField(model, type, name);
    }
    for (const { id } of replace ? (type.fieldsets ?? []) : [])
      if (!fieldsets.some((fieldset) => fieldset.id === id)) removeFieldset(type, id);
    for (const [name, property] of Object.entries(properties)) {
      if (!isObject(property)) throw badInput(`Property 'properties.${name}' must be an object`);
      // A whole schema that is sent back holds the behaviors' fields too.
      const shown = dig(present.properties, name);
      if (fields.get(name)?.behavior && (replace || asPreset(edit, type, name, property, shown)))
        continue;
      const settings = { ...(required && { required: required.includes(name) }), ...property };
      if (fields.get(name)?.implicit === undefined && fields.has(name))
        updateField(model, type, name, settingsOf(settings, dig(shown, 'factory')));
      else add(model, type, name, settings);
    }
    for (const { id, ...settings } of fieldsets) saveFieldset(model, type, id, settings);
    if (layouts) type.viewMethods = layouts;
    return undefined;
  };

const onPart =
  (name: string, remove: boolean): Change =>
  (edit, type, body, present) => {
    const { model } = edit.gate;
    const { fields, fieldsets } = model.type(type.portalType);
    if (!remove && asPreset(edit, type, name, body, dig(present.properties, name)))
      return undefined;
    if (fields.has(name) && remove) removeField(model, type, name);
    else if (fields.has(name))
      updateField(model, type, name, settingsOf(body, dig(present.properties, name, 'factory')));
    else if (!fieldsets.some(({ id }) => id === name))
      throw missing(`The type has no field or fieldset "${name}".`);
    else if (remove) removeFieldset(type, name);
    else saveFieldset(model, type, name, checked(fieldsetShape, body));
    return undefined;
  };

const handler =
  (whole: Change | undefined, remove = false) =>
  async (request: RestRequest): Promise<Reply> => {
    const {
      session,
      gate,
      subpath: [portalType, part],
    } = request;
    demand(may.manageTypes(gate));
    const change = part === undefined ? whole : onPart(part, remove);
    if (portalType === undefined || !change)
      throw badInput('The URL must name a type, and for DELETE a field or fieldset.');
    const body = objectIn(await request.body());
    const added = await session.edit((edit) =>
      changeType(edit, portalType, (type) =>
        change(
          edit,
          type,
          body,
          asObject(types({ ...request, gate: edit.gate, subpath: [portalType] })),
        ),
      ),
    );
    return added === undefined
      ? noContent()
      : new Reply({
          status: 201,
          json: types({ ...request, gate: session.gate(), subpath: [portalType, added] }),
        });
  };

export const TYPE_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@types', subpath: 2, access: 'authenticated', handle: getTypes },
  { method: 'POST', name: '@types', subpath: 1, handle: handler(post) },
  { method: 'PATCH', name: '@types', subpath: 2, handle: handler(applySchema(false)) },
  { method: 'PUT', name: '@types', subpath: 1, handle: handler(applySchema(true)) },
  { method: 'DELETE', name: '@types', subpath: 2, handle: handler(undefined, true) },
];
