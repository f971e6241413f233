// The content model as plain data. Every reader produces these shapes, and the store keeps them.
import type { KindName } from './fields/names.ts';
import type { Json, JsonObject } from './json.ts';
import type { Settings, StoredSettings } from './settings/settings.ts';

export interface Term {
  token: string;
  title: string;
}

export interface Field {
  name: string;
  kind: KindName;
  title?: string;
  description?: string;
  required?: boolean;
  readonly?: boolean;
  default?: Json;
  min?: number;
  max?: number;
  minLength?: number;
  maxLength?: number;
  /** A choice's own terms. */
  terms?: Term[];
  /** The name of a vocabulary that supplies a choice's terms. */
  vocabulary?: string;
  /** What a list, set, tuple or dict holds. */
  item?: Field;
  /** A data-grid row's cells. */
  columns?: Field[];
  /** The integers go past GraphQL's 32 bits. */
  wide?: boolean;
  /** As `ModelDefinition.wideFields` says. It changes what GraphQL gives, not what it takes. */
  hasWideValues?: boolean;

  fieldset?: string;
  widget?: string;
  /** For a client's form. In Volto, `frontendOptions` chooses a widget and its properties. */
  widgetOptions?: JsonObject;
  omitted?: boolean;
  mode?: 'input' | 'display' | 'hidden';
  /** Another field's name, or `*` for the start. */
  before?: string;
  /** Another field's name, or `*` for the end. */
  after?: string;
  primary?: boolean;
  searchable?: boolean;
  readPermission?: string;
  writePermission?: string;

  /** An add-on's kind, which narrows `kind`. */
  addonKind?: string;
  /** An add-on's index: its value is worked out from the others. */
  computed?: boolean;
  /** Added through the API, so it stays when a profile declares the type again. */
  added?: boolean;
  /** The kind is not declared: content gave it (`found`) or has yet to (`pending`). */
  inferred?: 'found' | 'pending';
}

export interface Fieldset {
  id: string;
  title: string;
  description?: string;
}

export interface BehaviorDefinition {
  name: string;
  /** Dotted interface names that mean the same behavior. */
  aliases?: string[];
  title?: string;
  description?: string;
  fields: Field[];
  fieldsets?: Fieldset[];
}

export interface TypeDefinition {
  portalType: string;
  title: string;
  description?: string;
  fields: Field[];
  fieldsets?: Fieldset[];
  behaviors: string[];
  /** Behaviors that the type does not declare but its content uses. */
  inferredBehaviors?: string[];
  /** Fields of stock behaviors that the imported site lacks. They are served, but in no form. */
  strayFields?: string[];
  /** By the name of a behavior's field, the stored value with which new items start. */
  presets?: JsonObject;
  folderish: boolean;
  globalAllow: boolean;
  filterContentTypes: boolean;
  allowedContentTypes: string[];
  addPermission: string;
  defaultView: string;
  viewMethods: string[];
}

/** Who holds one permission in one place. With `acquire`, so do those who hold it one level up. */
export interface Grant {
  roles: string[];
  acquire: boolean;
}

/** Keyed by permission title, as Zope keys it. */
export type Grants = Record<string, Grant>;

export interface WorkflowState {
  title: string;
  transitions: string[];
  permissions: Grants;
}

export interface WorkflowTransition {
  title: string;
  /** Empty when the state stays. */
  to: string;
  guard: { permissions?: string[]; roles?: string[]; groups?: string[]; expression?: string };
}

export interface WorkflowDefinition {
  id: string;
  title: string;
  initialState: string;
  states: Record<string, WorkflowState>;
  transitions: Record<string, WorkflowTransition>;
}

export interface Scale {
  name: string;
  width: number;
  height: number;
}

export interface ModelDefinition {
  /** In order of arrival, which decides who keeps a contested GraphQL name. */
  types: TypeDefinition[];
  /** Beside the stock ones. */
  behaviors: BehaviorDefinition[];
  workflows: WorkflowDefinition[];
  /** Portal type to workflow; `null` is no workflow. */
  bindings: Record<string, string | null>;
  defaultWorkflow: string | null;
  roles: string[];
  rolemap: Grants;
  scales: Scale[];
  /** Read them, and the scales, through `Model.settings`. */
  settings?: StoredSettings;
  /** Those that were edited on the running site, which win. */
  editedSettings?: Partial<Settings>;
  /** By portal type, the integer fields in which a value has passed 32 bits. */
  wideFields?: Record<string, string[]>;
  /** It began as the model of a Volto site. */
  volto?: boolean;
}
