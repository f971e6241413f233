// A data folder and a backup as format 1 wrote them.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { tempFolder } from './files.ts';

const STORED = 'fixtures/format-1';

export const OLD_BACKUP = join(STORED, 'backup');

export function unpackOldStore(data = tempFolder()) {
  cpSync(join(STORED, 'blobs'), join(data, 'blobs'), { recursive: true });
  writeFileSync(join(data, 'site.mdb'), gunzipSync(readFileSync(join(STORED, 'site.mdb.gz'))));
  return data;
}
