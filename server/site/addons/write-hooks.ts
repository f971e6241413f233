// The part of an add-on that a write calls on. It knows nothing of requests, so the core can hold it.
import type { ContentType, TypeField } from '../../../schema/content-type.ts';
import type { FieldInput } from '../../../schema/define.ts';
import { values } from '../../../schema/fields/index.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import type { Draft } from '../../store/records.ts';
import type { ContentInfo, Subscriber } from '../subscribers/events.ts';

export interface WriteHooks {
  fieldKinds?: FieldKind[];
  indexes?: Index[];
  subscribers?: Subscriber[];
  setters?: Setter[];
}

/** A built-in kind with stricter rules. It is stored as that kind, so a store opens without it. */
export interface FieldKind {
  name: string;
  base: FieldInput['kind'];
  /** Gives the value to store, or throws a `DexgateError`. It never sees `null`. */
  accept(input: Json): Json;
}

/** A read-only field that is worked out whenever the item's values change. */
export interface Index {
  name: string;
  portalTypes: string[];
  field: FieldInput;
  value(item: ContentInfo): Json;
}

/** Each part that is given must fit. */
export interface FieldMatch {
  portalType?: string;
  field?: string;
  /** A built-in kind, or an add-on's. */
  kind?: string;
}

/** Changes a value that a client sent, in either API, before it is checked. */
export interface Setter extends FieldMatch {
  set(input: Json, field: string): Json;
}

export const fits = (match: FieldMatch, portalType: string, field: TypeField): boolean =>
  (match.portalType ?? portalType) === portalType &&
  (match.field ?? field.name) === field.name &&
  [field.kind, field.addonKind].includes(match.kind ?? field.kind);

export function applySetters(
  addons: readonly WriteHooks[],
  portalType: string,
  field: TypeField,
  input: Json,
): Json {
  let value = input;
  for (const { setters = [] } of addons)
    for (const one of setters) if (fits(one, portalType, field)) value = one.set(value, field.name);
  const kind = addons
    .flatMap(({ fieldKinds = [] }) => fieldKinds)
    .find(({ name }) => name === field.addonKind);
  return kind && value !== null ? kind.accept(value) : value;
}

/** The values of the type's indexes. `undefined` if the add-on of one is not loaded. */
export function computedValues(
  addons: readonly WriteHooks[],
  type: ContentType,
  item: Draft,
): JsonObject | undefined {
  const { uid, path, portalType, state: reviewState } = item;
  const computed: JsonObject = {};
  for (const field of type.fields.values()) {
    if (!field.computed) continue;
    const index = addons
      .flatMap(({ indexes = [] }) => indexes)
      .find(({ name, portalTypes }) => name === field.name && portalTypes.includes(portalType));
    if (!index) return undefined;
    const fields = structuredClone(item.fields);
    computed[field.name] = values.parse(
      index.value({ uid, path, portalType, reviewState, fields }),
      field,
    );
  }
  return computed;
}
