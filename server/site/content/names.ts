// Short names: the last segment of a path.
import { randomUUID } from 'node:crypto';
import { slugOf } from '../../../schema/short-names.ts';
import type { Item } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { childPath } from '../paths.ts';

export const newUid = (): string => randomUUID().replaceAll('-', '');

/** Names that a URL needs for something else: here, or in Plone and Volto after an export. */
const RESERVED = new Set([
  'resolveuid',
  'resolveUid',
  'view',
  'edit',
  'contents',
  'sharing',
  'folder_contents',
  'layout',
  'manage',
  'REQUEST',
]);
const RESERVED_AT_ROOT = new Set([
  'graphql',
  'login',
  'logout',
  'acl_users',
  'passwordreset',
  'controlpanel',
]);

export const isReserved = (folderPath: string, name: string): boolean =>
  RESERVED.has(name) || (folderPath === '/' && RESERVED_AT_ROOT.has(name));

/** Why an item cannot have this name in this folder. */
export function nameFault(store: Store, folder: Item, name: string): string | undefined {
  if (
    !/^[\p{L}\p{N}][\p{L}\p{N}\p{M} _.,~()$@-]{0,254}$/u.test(name) ||
    /^aq_|(__| )$/.test(name)
  ) {
    return `The id "${name.slice(0, 60)}" is invalid - it must start with a letter or digit, hold only those, spaces and _.,~()$@-, and have 255 characters at most.`;
  }
  if (isReserved(folder.path, name)) return `The id "${name}" is reserved.`;
  return store.itemByPath(childPath(folder.path, name))
    ? `The id "${name}" is invalid - it is already in use.`
    : undefined;
}

/** The first of `nameAt(0)`, `nameAt(1)` … that is free. It gallops, so a thousand namesakes cost little. */
function freeName(store: Store, folder: Item, nameAt: (attempt: number) => string): string {
  const isFree = (attempt: number): boolean =>
    !isReserved(folder.path, nameAt(attempt)) &&
    !store.itemByPath(childPath(folder.path, nameAt(attempt)));
  let [taken, free] = [-1, 0];
  while (!isFree(free)) [taken, free] = [free, free < 8 ? free + 1 : free * 2];
  while (free - taken > 1) {
    const middle = (taken + free) >>> 1;
    if (isFree(middle)) free = middle;
    else taken = middle;
  }
  return nameAt(free);
}

/** From a file's name, which keeps its extension, or from a title, or else from the type. */
export function chooseName(
  store: Store,
  folder: Item,
  from: { filename?: string | null; title?: string; portalType: string },
): string {
  const [, stem = from.filename, extension = ''] =
    /^(.+)(\.[a-z0-9]{1,8})$/is.exec(from.filename ?? '') ?? [];
  const base = slugOf(stem ?? from.title ?? '') || slugOf(from.portalType) || 'item';
  return freeName(
    store,
    folder,
    (attempt) => `${base}${attempt > 0 ? `-${attempt}` : ''}${extension.toLowerCase()}`,
  );
}

/** Plone's name for an item that arrives where its own is taken. */
export const copyName = (store: Store, folder: Item, name: string): string =>
  freeName(store, folder, (attempt) =>
    attempt === 0 ? name : `copy${attempt > 1 ? attempt : ''}_of_${name.slice(-230)}`,
  );
