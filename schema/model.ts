import { type ContentType, compileType, type TypeField } from './content-type.ts';
import type { ModelDefinition, WorkflowDefinition } from './definitions.ts';
import { own } from './json.ts';
import { type Settings, settingsOf } from './settings/settings.ts';
import { STOCK_WORKFLOWS } from './workflows/stock.ts';

export interface FieldUse {
  type: ContentType;
  field: TypeField;
}

/** A model definition, worked out for look-ups. It never changes: a new definition is a new one. */
export class Model {
  readonly definition: ModelDefinition;
  readonly settings: Settings;
  readonly types: ReadonlyMap<string, ContentType>;
  readonly workflows: ReadonlyMap<string, WorkflowDefinition>;
  /** Every permission that guards the reading of some field. */
  readonly guards: readonly string[];
  readonly #uses = new Map<string, FieldUse[]>();

  constructor(definition: ModelDefinition) {
    this.definition = definition;
    this.settings = settingsOf(definition);
    this.types = new Map(
      definition.types.map((type) => [type.portalType, compileType(type, definition)]),
    );
    this.workflows = new Map(
      [...STOCK_WORKFLOWS, ...definition.workflows].map((flow) => [flow.id, flow]),
    );
    const guards = new Set<string>();
    for (const type of this.types.values()) {
      for (const field of type.fields.values()) {
        this.#uses.set(field.name, [...this.uses(field.name), { type, field }]);
        if (field.guard) guards.add(field.guard);
      }
    }
    this.guards = [...guards];
  }

  /** The type of a stored item. The store never holds an item whose type the model lacks. */
  type(portalType: string): ContentType {
    const type = this.types.get(portalType);
    if (!type) throw new Error(`The model has no type "${portalType}".`);
    return type;
  }

  /** Every type that has a field of this name. */
  uses(fieldName: string): readonly FieldUse[] {
    return this.#uses.get(fieldName) ?? [];
  }

  /** The types that a container's own type lets in. */
  allowedIn({ folderish, filterContentTypes, allowedContentTypes }: ContentType): ContentType[] {
    return [...this.types.values()].filter(
      ({ portalType, globalAllow }) =>
        folderish &&
        (allowedContentTypes.includes(portalType) || (globalAllow && !filterContentTypes)),
    );
  }

  workflowFor(portalType: string): WorkflowDefinition | undefined {
    return this.workflows.get(this.bindingOf(portalType) ?? '');
  }

  /** True also if the workflow that it is bound to is unknown. */
  hasWorkflow(portalType: string): boolean {
    return this.bindingOf(portalType) !== null;
  }

  /** The id of the type's workflow, which the model may lack. */
  bindingOf(portalType: string): string | null {
    const bound = own(this.definition.bindings, portalType);
    return bound === undefined ? this.definition.defaultWorkflow : bound;
  }
}
