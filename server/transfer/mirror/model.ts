// A mirror's model only grows, so that a query which has worked goes on working.
import { findBehavior } from '../../../schema/behaviors/index.ts';
import { upsert } from '../../../schema/define.ts';
import type { Field, ModelDefinition, TypeDefinition } from '../../../schema/definitions.ts';
import type { JsonObject } from '../../../schema/json.ts';
import { Model } from '../../../schema/model.ts';
import { readTypeSchema } from '../../../schema/readers/json-schema.ts';
import { blankType, MULTILINGUAL_TYPES, stockModel } from '../../../schema/types/stock.ts';
import { MIRROR_WORKFLOW } from './permissions.ts';

const WITHHELD = 'cmf.ManagePortal';
/** A new state has every item written again, so the usual ones are there from the start. */
const USUAL_STATES = ['pending', 'private', 'published'];

/** By portal type, the fields that some public item shows only with the credentials. */
export type WithheldFields = Map<string, Set<string>>;

export const withheldIn = ({ types }: ModelDefinition): WithheldFields =>
  new Map(
    types.map(({ portalType, fields }) => [
      portalType,
      new Set(fields.filter((field) => field.readPermission === WITHHELD).map(({ name }) => name)),
    ]),
  );

const behaviorField = (type: TypeDefinition, name: string, model: ModelDefinition) =>
  [...type.behaviors, ...(type.inferredBehaviors ?? [])]
    .flatMap((behavior) => findBehavior(behavior, model.behaviors)?.fields ?? [])
    .find((field) => field.name === name);

function withoutProtection(type: TypeDefinition, model: ModelDefinition): TypeDefinition {
  const fields = type.fields.flatMap((field): Field[] => {
    if (field.readPermission !== WITHHELD) return [field];
    return behaviorField(type, field.name, model) ? [] : [{ ...field, readPermission: undefined }];
  });
  return { ...type, fields };
}

/** What content has shown of a type stays beside what upstream declares. */
function withInferred(declared: TypeDefinition, earlier: TypeDefinition): TypeDefinition {
  const fields = [...declared.fields];
  for (const field of earlier.fields.filter(({ inferred }) => inferred)) {
    const now = fields.find(({ name }) => name === field.name);
    if (!now || now.inferred) upsert(fields, { ...now, ...field }, 'name');
  }
  const { folderish, globalAllow, filterContentTypes, inferredBehaviors, strayFields } = earlier;
  const learned = { folderish, globalAllow, filterContentTypes, inferredBehaviors, strayFields };
  return { ...declared, fields, ...learned };
}

/** The stored model without what `withFindings` added, and with upstream's types if they were read. */
export function baseModel(
  stored: ModelDefinition | undefined,
  schemas: [string, JsonObject][] = [],
): ModelDefinition {
  const stock = [...stockModel().types, ...MULTILINGUAL_TYPES];
  const model = structuredClone(stored ?? stockModel());
  model.types = model.types.map((type) => withoutProtection(type, model));
  for (const [portalType, schema] of schemas) {
    const [base, earlier] = [stock, model.types].map((types) =>
      types.find((type) => type.portalType === portalType),
    );
    const declared = readTypeSchema(schema, base ?? blankType(portalType), model.behaviors);
    upsert(model.types, earlier ? withInferred(declared, earlier) : declared, 'portalType');
  }
  return model;
}

/** Adds what only reading the items could tell. */
export function withFindings(
  definition: ModelDefinition,
  states: Iterable<string>,
  withheld: WithheldFields,
): ModelDefinition {
  const model = structuredClone(definition);
  const compiled = new Model(definition);
  for (const type of model.types) {
    for (const name of withheld.get(type.portalType) ?? []) {
      const served = compiled.type(type.portalType).fields.get(name);
      if (!served || served.guard) continue;
      const own = !served.behavior && type.fields.find((field) => field.name === name);
      // A field that a behavior brings is replaced by a declaration of the type's own.
      const field = own || { ...(behaviorField(type, name, model) ?? served), inferred: undefined };
      upsert(type.fields, { ...field, readPermission: WITHHELD }, 'name');
    }
  }
  const known = Object.keys(compiled.workflows.get(MIRROR_WORKFLOW)?.states ?? {});
  const all = [...new Set([...USUAL_STATES, ...known, ...states])].sort();
  const workflow = {
    id: MIRROR_WORKFLOW,
    title: 'As upstream',
    initialState: 'private',
    states: Object.fromEntries(
      all.map((state) => [state, { title: state, transitions: [], permissions: {} }]),
    ),
    transitions: {},
  };
  return { ...model, workflows: [workflow], bindings: {}, defaultWorkflow: MIRROR_WORKFLOW };
}
