// A mirror's model is made anew at each sync, so that it never depends on the mirror's past.
import { findBehavior } from '../../../schema/behaviors/index.ts';
import { upsert } from '../../../schema/define.ts';
import type { ModelDefinition } from '../../../schema/definitions.ts';
import { Model } from '../../../schema/model.ts';
import { readTypeSchema } from '../../../schema/readers/json-schema.ts';
import { blankType, MULTILINGUAL_TYPES, stockModel } from '../../../schema/types/stock.ts';
import { type Findings, MIRROR_WORKFLOW } from './as-source.ts';
import type { Extras } from './extras.ts';

export function upstreamModel(types: Extras['types']): ModelDefinition {
  const model = stockModel();
  for (const [portalType, schema] of types) {
    const base =
      [...model.types, ...MULTILINGUAL_TYPES].find((type) => type.portalType === portalType) ??
      blankType(portalType);
    upsert(model.types, readTypeSchema(schema, base, model.behaviors), 'portalType');
  }
  return model;
}

/** Adds what only reading the items could tell. */
export function withFindings(
  definition: ModelDefinition,
  { states, protectedFields }: Findings,
): ModelDefinition {
  const model = structuredClone(definition);
  const compiled = new Model(definition);
  for (const type of model.types) {
    for (const name of protectedFields.get(type.portalType) ?? []) {
      const { behavior } = compiled.type(type.portalType).fields.get(name) ?? {};
      const declared = behavior ? findBehavior(behavior, model.behaviors)?.fields : type.fields;
      const field =
        declared?.find((candidate) => candidate.name === name) ??
        compiled.type(type.portalType).fields.get(name);
      if (field)
        upsert(
          type.fields,
          { ...field, inferred: undefined, readPermission: 'cmf.ManagePortal' },
          'name',
        );
    }
  }
  const workflow = {
    id: MIRROR_WORKFLOW,
    title: 'As upstream',
    initialState: 'private',
    states: Object.fromEntries(
      [...states]
        .sort()
        .map((state) => [state, { title: state, transitions: [], permissions: {} }]),
    ),
    transitions: {},
  };
  return { ...model, workflows: [workflow], bindings: {}, defaultWorkflow: MIRROR_WORKFLOW };
}
