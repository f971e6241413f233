// Verifies that records, indexes, blobs and the log agree.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../../../schema/errors.ts';
import { VIEW } from '../../../schema/permissions.ts';
import { differingIndexes } from '../../catalog/compare.ts';
import type { Item } from '../../store/records.ts';
import { Store } from '../../store/store.ts';
import { fitValues } from '../field-values.ts';
import { childPath } from '../paths.ts';
import { allGroups, allUsers, findGroup, findLogin } from '../people/directory.ts';
import { principalsWith } from '../security/access.ts';
import { same } from '../writer.ts';
import { lostFiles } from './lost-files.ts';
import { indexAll } from './reindex.ts';

function* itemFaults(store: Store, item: Item): Generator<string> {
  const parent = store.item(item.parent);
  if (item.parent !== null && !parent) yield 'its parent is missing';
  if (item.path !== (parent ? childPath(parent.path, item.shortName) : '/'))
    yield 'its path does not follow from its parent';
  if (store.itemByPath(item.path)?.id !== item.id) yield 'its path does not lead to it';
  if (store.itemByUid(item.uid)?.id !== item.id) yield 'its UID does not lead to it';
  if (item.defaultPage && store.itemByUid(item.defaultPage)?.parent !== item.id)
    yield 'its default page is not its child';
  if (!same(item.readers, principalsWith(store, VIEW, item))) yield 'its readers are out of date';
  const type = store.model.type(item.portalType);
  if (!same(item.fields, fitValues(item.fields, type, () => {}).fields))
    yield 'a value does not fit its field';
}

function* recordFaults(store: Store): Generator<string> {
  const { items, paths, uids, aliases, aliasesByTarget, changes } = store.tables;
  const places = new Set<string>();
  for (const { value: item } of items.getRange()) {
    for (const fault of itemFaults(store, item)) yield `${item.path}: ${fault}.`;
    if (places.size === places.add(`${item.parent} ${item.position}`).size)
      yield `${item.path}: a sibling has the same position.`;
  }
  if (paths.getKeysCount() !== places.size || uids.getKeysCount() !== places.size)
    yield 'The path or UID table has entries for no item.';
  for (const { value: alias } of aliases.getRange()) {
    if (!store.itemByUid(alias.target)) yield `The alias ${alias.path} leads to no item.`;
  }
  if (aliases.getKeysCount() !== aliasesByTarget.getKeysCount())
    yield 'The two alias tables disagree.';
  if (changes.getKeysCount() !== store.revision - store.logStart) yield 'The change log has a gap.';
  for (const member of [...allUsers(store), ...allGroups(store)]) {
    for (const id of member.groups)
      if (!findGroup(store, id)) yield `${member.id} is in the group ${id}, which does not exist.`;
    if ('login' in member && findLogin(store, member.login)?.id !== member.id)
      yield `The login name of ${member.id} does not lead to them.`;
  }
}

async function fileFaults(store: Store): Promise<string[]> {
  const { blobs } = store;
  const unread = new Set(blobs.hashes());
  const lost = await lostFiles(store, (hash) => unread.delete(hash));
  const faults = lost.map(({ message }) => message);
  for (const hash of unread) {
    // `pack` may take one away meanwhile.
    if (!(await blobs.isIntact(hash)) && blobs.has(hash))
      faults.push(`The blob ${hash} is damaged.`);
  }
  return faults;
}

function indexFaults(store: Store, rebuilt: Store): string[] {
  try {
    return differingIndexes(store.tables, rebuilt.tables).map(
      (name) => `The ${name} index does not match the items.`,
    );
  } catch (error) {
    return [`An index cannot be read: ${messageOf(error)}.`];
  }
}

/** The indexes are built again in a scratch store, and the two are compared. */
export async function checkStore(store: Store): Promise<{ items: number; faults: string[] }> {
  const folder = mkdtempSync(join(tmpdir(), 'dexgate-check-'));
  const scratch = new Store(folder);
  try {
    // No await until the blobs, so that it all reads one moment of the store.
    store.refresh();
    const faults = [...recordFaults(store)];
    scratch.write(() => indexAll(store, scratch));
    const indexes = indexFaults(store, scratch);
    const items = store.tables.items.getKeysCount();
    return { items, faults: [...faults, ...indexes, ...(await fileFaults(store))] };
  } finally {
    await scratch.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
