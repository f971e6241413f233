// The content model in TypeScript: what a profile says in XML.
import { findBehavior } from './behaviors/index.ts';
import type {
  BehaviorDefinition,
  Field,
  ModelDefinition,
  Term,
  TypeDefinition,
  WorkflowDefinition,
} from './definitions.ts';
import { badInput, messageOf, type Warn } from './errors.ts';
import { values } from './fields/index.ts';
import { KIND_NAMES } from './fields/names.ts';
import { mapValues } from './json.ts';
import { blankType } from './types/stock.ts';
import { workflowFaults } from './workflows/faults.ts';

export type FieldInput = Omit<
  Field,
  'name' | 'item' | 'columns' | 'terms' | 'inferred' | 'added'
> & {
  item?: FieldInput;
  columns?: Record<string, FieldInput>;
  terms?: (string | Term)[];
};

type WithFields<T> = Omit<T, 'fields' | 'inferredBehaviors' | 'strayFields' | 'presets'> & {
  fields?: Record<string, FieldInput>;
};

export type TypeInput = WithFields<Partial<TypeDefinition>> & {
  portalType: string;
  /** A workflow's id, or `null` for none. Left out, the site's default applies. */
  workflow?: string | null;
};

export type DefinedType = TypeDefinition & Pick<TypeInput, 'workflow'>;

export interface WorkflowInput {
  id: string;
  title?: string;
  initialState: string;
  /** `permissions` maps a permission's title to the roles that hold it in that state. */
  states: Record<
    string,
    { title?: string; transitions?: string[]; permissions: Record<string, string[]> }
  >;
  transitions?: Record<
    string,
    { title?: string; to: string; guard?: WorkflowDefinition['transitions'][string]['guard'] }
  >;
}

export interface Definitions {
  types?: DefinedType[];
  behaviors?: BehaviorDefinition[];
  workflows?: WorkflowDefinition[];
}

function toField(
  owner: string,
  name: string,
  { item, columns, terms, ...rest }: FieldInput,
): Field {
  if (!KIND_NAMES.includes(rest.kind)) {
    throw badInput(
      `${owner}, field ${name}: unknown kind "${rest.kind}". Use one of ${KIND_NAMES.join(', ')}.`,
    );
  }
  const field: Field = {
    ...rest,
    name,
    ...(item && { item: toField(owner, name, item) }),
    ...(columns && { columns: toFields(owner, columns) }),
    ...(terms && {
      terms: terms.map((term) => (typeof term === 'string' ? { token: term, title: term } : term)),
    }),
  };
  try {
    return field.default === undefined
      ? field
      : { ...field, default: values.parse(field.default, field) };
  } catch (error) {
    throw badInput(`${owner}, default of field ${name}: ${messageOf(error)}.`);
  }
}

const toFields = (owner: string, fields: Record<string, FieldInput> = {}): Field[] =>
  Object.entries(fields).map(([name, input]) => toField(owner, name, input));

export function defineType(input: TypeInput): DefinedType {
  if (!input.portalType) throw badInput('defineType needs a portalType.');
  const open = input.folderish === true && input.allowedContentTypes === undefined;
  return {
    ...blankType(input.portalType),
    filterContentTypes: !open,
    ...input,
    fields: toFields(`Type ${input.portalType}`, input.fields),
  };
}

export function defineBehavior(input: WithFields<BehaviorDefinition>): BehaviorDefinition {
  if (!input.name) throw badInput('defineBehavior needs a name.');
  return { ...input, fields: toFields(`Behavior ${input.name}`, input.fields) };
}

export function defineWorkflow(input: WorkflowInput): WorkflowDefinition {
  const workflow: WorkflowDefinition = {
    id: input.id,
    title: input.title ?? input.id,
    initialState: input.initialState,
    states: mapValues(input.states, (state, id) => ({
      title: state.title ?? id,
      transitions: state.transitions ?? [],
      permissions: mapValues(state.permissions, (roles) => ({ roles, acquire: false })),
    })),
    transitions: mapValues(input.transitions ?? {}, (move, id) => ({
      title: move.title ?? id,
      to: move.to,
      guard: move.guard ?? {},
    })),
  };
  const faults = workflowFaults(workflow);
  if (faults.length > 0) throw badInput(`Workflow ${input.id}: ${faults.join('; ')}.`);
  return workflow;
}

/** Replaces the entry with the same key where it stands, or adds it at the end. */
export function upsert<T>(list: T[], entry: T, key: keyof T): void {
  const index = list.findIndex((other) => other[key] === entry[key]);
  list.splice(index < 0 ? list.length : index, 1, entry);
}

/** A type's declared fields, and its inferred or added ones that are still undeclared. */
export function withInferred(declared: Field[], earlier: Field[] = []): Field[] {
  const undeclared = earlier.filter(
    (field) => (field.inferred || field.added) && !declared.some(({ name }) => name === field.name),
  );
  return [...declared, ...undeclared];
}

export function applyDefinitions(
  base: ModelDefinition,
  definitions: Definitions,
  warn: Warn,
): ModelDefinition {
  const model = structuredClone(base);
  for (const behavior of definitions.behaviors ?? []) upsert(model.behaviors, behavior, 'name');
  for (const workflow of definitions.workflows ?? []) upsert(model.workflows, workflow, 'id');
  for (const { workflow, ...type } of definitions.types ?? []) {
    const earlier = model.types.find(({ portalType }) => portalType === type.portalType);
    const fields = withInferred(type.fields, earlier?.fields);
    upsert(
      model.types,
      { ...type, fields, inferredBehaviors: earlier?.inferredBehaviors, presets: earlier?.presets },
      'portalType',
    );
    if (workflow !== undefined) model.bindings = { ...model.bindings, [type.portalType]: workflow };
    for (const name of type.behaviors) {
      if (!findBehavior(name, model.behaviors))
        warn(`${type.portalType}: unknown behavior ${name}.`);
    }
  }
  return model;
}
