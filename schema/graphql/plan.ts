// Decides the GraphQL name and type of everything in a model. SDL and resolvers both follow it.

import type { ContentType, TypeField } from '../content-type.ts';
import type { BehaviorDefinition, Field } from '../definitions.ts';
import { values } from '../fields/index.ts';
import type { GraphqlScope } from '../fields/kind.ts';
import type { Model } from '../model.ts';
import { SITE_TYPE } from '../types/stock.ts';
import { CORE_TYPE_NAMES, coreFields } from './core.ts';
import { camelCase, Namespace, pascalCase } from './naming.ts';

export interface PlannedField<F extends Field = Field> {
  name: string;
  type: string;
  field: F;
}

/** The same, with `type` an input type. */
export type PlannedInput = PlannedField;

export interface PlannedObject<F extends Field = Field> {
  name: string;
  fields: PlannedField<F>[];
  inputs: PlannedInput[];
}

export interface PlannedBehavior extends PlannedObject {
  behavior: BehaviorDefinition;
}

export interface PlannedType extends PlannedObject<TypeField> {
  contentType: ContentType;
  /** The names of its two `Query` fields. */
  one: string;
  all: string;
  /** The names of its mutations. The site root cannot be created. */
  create?: string;
  update: string;
  interfaces: string[];
  isCollection: boolean;
}

export interface Plan {
  types: PlannedType[];
  behaviors: PlannedBehavior[];
  rows: PlannedObject[];
}

const BUILT_IN = ['String', 'Int', 'Float', 'Boolean', 'ID'];

const CONTENT_NAMES = ['Content', 'ContentFilter', 'ContentOrder'].flatMap((name) => [
  ...coreFields(name).keys(),
]);

const family = (name: string): string[] =>
  ['', 'Connection', 'Edge', 'Filter', 'Order', 'Input'].map((tail) => name + tail);

export function planSchema(model: Model): Plan {
  const typeNames = new Namespace([...BUILT_IN, ...CORE_TYPE_NAMES]);
  const queryNames = new Namespace(coreFields('Query').keys());
  const names = new Map(
    [...model.types.keys()].map((id) => [id, typeNames.claim(pascalCase(id), 'Type', family)]),
  );
  const mutationNames = new Namespace(coreFields('Mutation').keys());
  const rows: PlannedObject[] = [];
  const rowNames = new Map<Field, string>();

  function planFields<F extends Field>(
    owner: string,
    fields: F[],
    namespace: Namespace,
  ): Omit<PlannedObject<F>, 'name'> {
    // A field whose Plone name is already camelCase has the first claim on it.
    const claimOrder = fields.toSorted(
      (a, b) => Number(camelCase(b.name) === b.name) - Number(camelCase(a.name) === a.name),
    );
    const claimed = new Map(
      claimOrder.map((field) => [field, namespace.claim(camelCase(field.name), 'Field')]),
    );
    const both = fields.map((field) => {
      const scope: GraphqlScope = {
        typeName: (portalType) => names.get(portalType),
        rowType(columns) {
          // A behavior's data grid has one row type, however many types use the behavior.
          const known = columns[0] && rowNames.get(columns[0]);
          if (known) return known;
          const origin =
            'behavior' in field && typeof field.behavior === 'string'
              ? pascalCase(field.behavior)
              : owner;
          const name = typeNames.claim(`${origin}${pascalCase(field.name)}Row`, 'Type', (row) => [
            row,
            `${row}Input`,
          ]);
          if (columns[0]) rowNames.set(columns[0], name);
          rows.push({ name, ...planFields(name, columns, new Namespace([])) });
          return name;
        },
      };
      const output = values.graphqlType(field, scope);
      const name = claimed.get(field) ?? field.name;
      return {
        name,
        field,
        output: field.readPermission ? output?.replace(/!$/, '') : output,
        input: values.graphqlInput(field, scope),
      };
    });
    return {
      fields: both.flatMap(({ name, field, output }) =>
        output === undefined ? [] : [{ name, field, type: output }],
      ),
      inputs: both.map(({ name, field, input }) => ({ name, field, type: input })),
    };
  }

  const planned = new Map<string, PlannedBehavior>();
  function planBehavior(behavior: BehaviorDefinition, type: ContentType): PlannedBehavior {
    const known = planned.get(behavior.name);
    if (known) return known;
    const name = typeNames.claim(pascalCase(behavior.name), 'Behavior');
    const fields = behavior.fields.filter((field) => !type.fields.get(field.name)?.core);
    const result = {
      name,
      behavior,
      ...planFields(name, fields, new Namespace(CONTENT_NAMES)),
    };
    planned.set(behavior.name, result);
    return result;
  }

  const types = [...model.types.values()].map((type): PlannedType => {
    const name = names.get(type.portalType) ?? '';
    const isCollection = type.behaviors.has('plone.collection');
    const served = [...type.fields.values()].filter((field) => !field.core && !field.implicit);
    const namespace = new Namespace([...CONTENT_NAMES, ...(isCollection ? ['results'] : [])]);

    // A type implements a behavior's interface only if it has not replaced one of the fields.
    const intact = [...type.behaviors.values()].filter(
      (behavior) =>
        behavior.fields.length > 0 && behavior.fields.every((field) => keeps(type, field)),
    );
    const { fields, inputs } = planFields(name, served, namespace);
    const offers = ({ name: wanted, type: output }: PlannedField): boolean =>
      fields.some((entry) => entry.name === wanted && entry.type === output);
    return {
      name,
      contentType: type,
      fields,
      inputs: [...coreInputs(type), ...inputs].filter(({ field }) => !field.readonly),
      create:
        type.portalType === SITE_TYPE ? undefined : mutationNames.claim(`create${name}`, 'Item'),
      update: mutationNames.claim(`update${name}`, 'Item'),
      one: queryNames.claim(camelCase(name), 'Item'),
      all: queryNames.claim(`all${name}`, 'Items'),
      interfaces: intact
        .map((b) => planBehavior(b, type))
        .filter((b) => b.fields.every(offers))
        .map((b) => b.name),
      isCollection,
    };
  });
  const used = new Set(types.flatMap((type) => type.interfaces));
  return { types, behaviors: [...planned.values()].filter(({ name }) => used.has(name)), rows };
}

function keeps(type: ContentType, field: Field): boolean {
  const actual = type.fields.get(field.name);
  return (
    actual !== undefined &&
    (actual.core || actual.behavior !== undefined || actual.kind === field.kind)
  );
}

/** The short name is an argument of its own, not a field. */
function coreInputs(type: ContentType): PlannedInput[] {
  const scope: GraphqlScope = { typeName: () => undefined, rowType: () => 'JSON' };
  const fields = [...type.fields.values()].filter((field) => field.core && field.name !== 'id');
  return fields.map((field) => ({
    name: field.name,
    type: values.graphqlInput(field, scope),
    field,
  }));
}
