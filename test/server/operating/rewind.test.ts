// What a process that opens the store does to LMDB's lock file, if it meets another's commit.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Store } from '../../../server/store/store.ts';
import { tempFolder } from '../../support/files.ts';

// In another process, since closing the lock file here would drop this one's locks.
const REWIND = `
  const file = fs.openSync(process.argv[1], 'r+');
  const note = Buffer.alloc(8);
  fs.readSync(file, note, 0, 8, 8);
  note.writeBigUInt64LE(note.readBigUInt64LE() - 1n);
  fs.writeSync(file, note, 0, 8, 8);
`;

test.each(['write', 'commit', 'open'])(
  'an acknowledged write outlasts the next %s',
  async (next) => {
    const folder = tempFolder();
    const store = new Store(folder);
    const put = (key) => () => store.tables.addons.putSync(key, true);
    await store.commit(put('first'));
    execFileSync(process.execPath, ['-e', REWIND, join(folder, 'site.mdb-lock')]);
    if (next === 'open') await new Store(folder).close();
    else await store[next](put('second'));
    store.refresh();
    expect([...store.tables.addons.getKeys()]).toEqual(
      next === 'open' ? ['first'] : ['first', 'second'],
    );
    await store.close();
  },
);
