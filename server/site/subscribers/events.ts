// Subscribers run inside the write that they hear about, so one that throws undoes it.
import type { JsonObject } from '../../../schema/json.ts';

/** An item as subscribers see it: whole, whatever the acting user may read. */
export interface ContentInfo {
  uid: string;
  path: string;
  portalType: string;
  reviewState: string | null;
  /** By Plone name, in stored form. */
  fields: JsonObject;
}

interface Transitioned {
  item: ContentInfo;
  transition: string;
  from: string;
  to: string;
}

/** An add-on declares its own events by augmenting this interface. */
export interface Events {
  /** Also for each item of a copy. */
  created: { item: ContentInfo };
  modified: { item: ContentInfo; changed: string[] };
  copied: { item: ContentInfo; original: ContentInfo };
  /** Also for a rename, and for each item inside a moved folder. */
  moved: { item: ContentInfo; oldPath: string };
  /** Also for each item inside a deleted folder. */
  removed: { item: ContentInfo };
  beforeTransition: Transitioned;
  afterTransition: Transitioned;
  login: { userId: string };
  logout: { userId: string };
  startup: Record<string, never>;
}

/** What a subscriber can do, in the same transaction. It acts with a Manager's rights. */
export interface Actions {
  /** The user whose request caused the event. */
  userId: string | null;
  /** `item` and `parent` are a path or a UID. */
  get(item: string): ContentInfo | undefined;
  create(parent: string, portalType: string, fields: JsonObject): ContentInfo;
  update(item: string, fields: JsonObject): ContentInfo;
  transition(item: string, transition: string): ContentInfo;
  remove(item: string): void;
  emit<Name extends keyof Events>(name: Name, event: Events[Name]): void;
}

export interface Subscriber<Name extends keyof Events = keyof Events> {
  event: Name;
  /** Only for items of this type. */
  portalType?: string;
  /** Only for items whose type has this behavior, by its short or dotted name. */
  behavior?: string;
  /** It must not be async: a transaction cannot wait. Slow work belongs behind a webhook. */
  handle(event: Events[Name], actions: Actions): void;
}

export const defineSubscriber = <Name extends keyof Events>(
  subscriber: Subscriber<Name>,
): Subscriber<Name> => subscriber;
