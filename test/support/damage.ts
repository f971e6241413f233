import { hash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Blobs } from '../../server/store/blobs.ts';
import { tempFolder } from './files.ts';

export function copyOf(folder) {
  const copy = tempFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** A digest of each file, but for those that any command may renew. */
export const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => !/^(seal|site\.mdb-lock)$/.test(name))
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, hash('sha1', readFileSync(join(folder, name)))]),
  );

export const alter = (file, change) => writeFileSync(file, change(readFileSync(file)));

export const halved = (bytes) => bytes.subarray(0, bytes.length >> 1);

export const flipped = (bytes) =>
  bytes.map((byte, at) => (at === bytes.length >> 1 ? byte ^ 1 : byte));

/** Where a folder of blobs keeps these bytes. */
export const blobOf = (folder, bytes) => new Blobs(folder).pathOf(hash('sha256', bytes));
