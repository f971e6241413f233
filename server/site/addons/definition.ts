// What an add-on may contribute. docs/addons.md is its manual.

import type { IncomingHttpHeaders } from 'node:http';
import type { Definitions, FieldInput } from '../../../schema/define.ts';
import { badInput } from '../../../schema/errors.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import type { BlockDefinition } from '../../../schema/page/custom/define-block.ts';
import type { Served } from '../budget/json-in-steps.ts';
import type { Resync, SeenChange } from '../feed/changes.ts';
import type { Answer } from './answer.ts';
import type { Content } from './content.ts';
import type { SiteReader } from './reader.ts';
import type { SiteApi } from './site-api.ts';
import type { FieldKind, FieldMatch, WriteHooks } from './write-hooks.ts';

export interface Addon extends Definitions, WriteHooks {
  /** It also names the add-on's storage. */
  name: string;
  /** The roles that hold each new permission, by its title, until a profile says otherwise. */
  permissions?: Record<string, string[]>;
  fieldSerializers?: FieldSerializer[];
  serializers?: Serializer[];
  blocks?: BlockDefinition[];
  routes?: Route[];
  graphql?: GraphqlExtension[];
  /**
   * Hears of every change after its commit, in order and at least once, from the first on. It runs
   * in one process, as a Manager, also once at each start, and is tried again if it throws.
   */
  follow?(changes: (SeenChange | Resync)[], site: SiteApi): Promise<void>;
}

/** Changes a field's REST form. It runs only for those who may read the field. */
export interface FieldSerializer extends FieldMatch {
  serialize(value: Json, item: Content, site: SiteReader): Json;
}

/** Changes an item's REST form: in full, in a listing, or in `@contextnavigation`. */
export interface Serializer {
  portalType?: string;
  serialize(
    json: JsonObject,
    item: Content,
    site: SiteReader,
    form: 'full' | 'summary' | 'navigation',
  ): JsonObject;
}

export interface Route {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** What follows an item's path: `@name` or `@@name`, then segments, `:values` and `:optional?`. */
  path: string;
  /** For `urlFor`. */
  name?: string;
  /** A permission's title, held on the item, or `Authenticated`. */
  permission: string;
  /** Only on items of these types. The site root is a `Plone Site`. */
  portalTypes?: string[];
  /** It is a page for a browser, which is asked to log in where a client would get 401. */
  challenge?: boolean;
  /** A replica hands it to the writer though it is a GET, as it does every other method. */
  onWriter?: boolean;
  handle(request: RouteRequest): Served | Answer | Promise<Served | Answer>;
}

export interface RouteRequest {
  site: SiteApi;
  item: Content;
  /** Of the `:values` in the route's path. */
  values: Record<string, string>;
  /** With the keys as they were written. */
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  /** Without its query. */
  url: string;
  /** Call one of these two, once. */
  json(): Promise<Json>;
  form(): Promise<URLSearchParams>;
  /** Every add-on's. */
  routes: readonly Pick<Route, 'method' | 'path' | 'name'>[];
  /** The URL of a named route, by default on the site root. */
  urlFor(name: string, values?: Record<string, string>, item?: Content): string;
  /** An item's REST form, in full or in brief. */
  serialize(item: Content): JsonObject;
  summarize(item: Content): JsonObject;
  /** `items`, `items_total` and `batching`, by the request's `b_start` and `b_size`. */
  batch<T>(entries: T[], serialize: (entry: T) => Json): JsonObject;
  /** A long list for the answer. It is made as the answer is written, with pauses. */
  list<T>(entries: Iterable<T>, serialize: (entry: T) => Served): Served;
}

/** Items come as `Content`, and a resolver may return them. A query's resolver changes nothing. */
export type Resolver = (source: never, args: never, site: SiteApi) => unknown;

export interface GraphqlExtension {
  /** New types, and `extend type`. */
  typeDefs: string;
  resolvers: Record<string, Record<string, Resolver>>;
}

export function defineAddon(addon: Addon): Addon {
  if (!/^[a-z][a-z0-9-]*$/.test(addon.name ?? ''))
    throw badInput('An add-on needs a name of small letters, digits and hyphens.');
  for (const { path, permission } of addon.routes ?? []) {
    if (!path.startsWith('@'))
      throw badInput(`${addon.name}: the route ${path} must start with @.`);
    if (!permission) throw badInput(`${addon.name}: the route ${path} needs a permission.`);
  }
  return addon;
}

/** `field` makes a field of this kind, for `defineType`. */
export const defineFieldKind = (
  kind: FieldKind,
): FieldKind & { field(more?: Omit<FieldInput, 'kind'>): FieldInput } => ({
  ...kind,
  field: (more) => ({ ...more, kind: kind.base, addonKind: kind.name }),
});
