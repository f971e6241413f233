// The files that records name, and that the data folder no longer holds whole.
import { DexgateError, type Warn } from '../../../schema/errors.ts';
import { isStoredFile, type StoredFile } from '../../../schema/fields/file.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import type { BlobFault } from '../../store/blobs.ts';
import type { Item } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { fileInputs } from '../content/input.ts';

export interface LostFile {
  hash: string;
  /** Such as "/report: the file in image is missing (blob 3f…)." */
  message: string;
}

export interface LossOptions {
  /** Leaves out the files that are missing or damaged, with a warning for each. */
  skipDamaged?: boolean;
}

interface NamedFile {
  hash: string;
  size: number;
  place: string;
}

/** An export may have lacked a file, which then has no blob and is no loss of ours. */
function* named(value: Json | StoredFile | undefined, place: string): Generator<NamedFile> {
  if (isStoredFile(value) && value.$blob) yield { hash: value.$blob, size: value.size, place };
}

/** By the fields' kinds, since an editor can write what looks like a file into a block. */
function* filesIn(store: Store, item: Item, values: JsonObject, when = ''): Generator<NamedFile> {
  for (const field of store.model.type(item.portalType).fields.values())
    for (const [value] of fileInputs(values[field.name], field))
      yield* named(value, `${item.path}: the file in ${field.name}${when}`);
}

/** Without an await, so that it reads one moment of the store. */
function* namedFiles(store: Store): Generator<NamedFile> {
  store.refresh();
  const { items, annexes, versions, users } = store.tables;
  for (const { value: item } of items.getRange()) yield* filesIn(store, item, item.fields);
  for (const { key, value } of versions.getRange()) {
    const item = store.item(key[0]);
    if (item) yield* filesIn(store, item, value.fields, ` of version ${value.number}`);
  }
  for (const { key, value } of annexes.getRange())
    for (const [name, kept] of Object.entries(value.kept))
      for (const one of Array.isArray(kept) ? kept : [kept])
        if (isStoredFile(one)) yield* named(one, `${store.item(key)?.path}: the file in ${name}`);
  for (const { value: user } of users.getRange())
    yield* named(user.portrait, `The portrait of ${user.id}`);
}

/** Each file's size is looked at, and its bytes if `shouldRead` says so. */
export async function lostFiles(
  store: Store,
  shouldRead: (hash: string, size: number) => boolean,
): Promise<LostFile[]> {
  const faults = new Map<string, BlobFault>();
  const sizes = new Map<string, number>();
  for (const { hash, size } of namedFiles(store)) sizes.set(hash, size);
  for (const [hash, size] of sizes) {
    const fault = await store.blobs.faultOf(hash, size, shouldRead(hash, size));
    if (fault) faults.set(hash, fault);
  }
  if (faults.size === 0) return [];
  // A second look, since a file may have been deleted and packed away meanwhile.
  return [...namedFiles(store)]
    .filter(({ hash }) => faults.has(hash))
    .map(({ hash, place }) => ({ hash, message: `${place} ${faults.get(hash)} (blob ${hash}).` }));
}

export const MENDING =
  'To mend a file, upload or import the same bytes again, or run `dexgate restore <backups> --files`.';

const MOST_LISTED = 10;

export function refuseLostFiles(lost: LostFile[], otherWay = ''): void {
  if (lost.length === 0) return;
  const listed = lost.slice(0, MOST_LISTED).map(({ message }) => message);
  if (lost.length > MOST_LISTED) listed.push(`\`dexgate check\` lists all ${lost.length}.`);
  throw new DexgateError(
    'UNAVAILABLE',
    `The store is damaged. ${listed.join(' ')} Nothing was changed. ${MENDING}${otherWay}`,
  );
}

/** For a job that copies the site. Returns the blobs that it must leave out. */
export function acceptLosses(lost: LostFile[], options: LossOptions, warn: Warn): Set<string> {
  if (!options.skipDamaged) refuseLostFiles(lost, ' To go on without it, add --skip-damaged.');
  for (const { message } of lost) warn(`${message} It is left out.`);
  return new Set(lost.map(({ hash }) => hash));
}
