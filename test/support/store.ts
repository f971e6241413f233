import { hash } from 'node:crypto';
import { join } from 'node:path';
import { open } from 'lmdb';

/** A digest of each table's bytes, read without the code under test. */
export async function tablesOf(data) {
  const root = open({ path: join(data, 'site.mdb'), maxDbs: 64 });
  const digests = {};
  // These two, and the lineage, are each store's own.
  for (const name of [...root.getKeys()].filter((one) => !/journal|footprints/.test(one))) {
    const table = root.openDB(name, { encoding: 'binary', keyEncoding: 'binary' });
    const rows = [...table.getRange()].filter(({ key }) => `${key}` !== 'lineage');
    digests[name] = hash('sha1', Buffer.concat(rows.flatMap(({ key, value }) => [key, value])));
  }
  await root.close();
  return digests;
}

/** Integers below a bound, the same for the same seed. */
export function seeded(seed) {
  let count = 0;
  return (bound) => hash('sha1', `${seed} ${count++}`, 'buffer').readUInt32LE() % bound;
}
