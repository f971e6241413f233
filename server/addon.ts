// The add-on API. `dexgate` exports all of it, and the built-in add-ons import nothing else.
export {
  defineBehavior,
  defineType,
  defineWorkflow,
  type FieldInput,
  type TypeInput,
  type WorkflowInput,
} from '../schema/define.ts';
export { DexgateError, type ErrorCode } from '../schema/errors.ts';
export type { Json, JsonObject } from '../schema/json.ts';
export * from '../schema/page/index.ts';
export { Answer, type StoredBytes } from './site/addons/answer.ts';
export type { Content } from './site/addons/content.ts';
export {
  type Addon,
  defineAddon,
  defineFieldKind,
  type FieldSerializer,
  type GraphqlExtension,
  type Route,
  type RouteRequest,
  type Serializer,
} from './site/addons/definition.ts';
export type { SiteEditor } from './site/addons/editor.ts';
export type { SearchParams, SiteReader } from './site/addons/reader.ts';
export type { SiteApi, UserInfo } from './site/addons/site-api.ts';
export type { FieldKind, Index, Setter } from './site/addons/write-hooks.ts';
export type { Served, ServedObject } from './site/budget/json-in-steps.ts';
export type { Resync, SeenChange } from './site/feed/changes.ts';
export { fetchWithLogin } from './site/feed/fetch-with-login.ts';
export {
  type Actions,
  type ContentInfo,
  defineSubscriber,
  type Events,
  type Subscriber,
} from './site/subscribers/events.ts';
