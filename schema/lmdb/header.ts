// The first two pages of an LMDB file, as `mdb.c` in lmdb-js lays them out on 64-bit machines.
import { readSync } from 'node:fs';
import { endianness } from 'node:os';

/** Other machines lay the file out differently, so there it is taken on trust. */
export const KNOWS_LAYOUT = endianness() === 'LE' && process.arch.includes('64');

export const PAGE_HEAD = 24;
export const TREE_BYTES = 48;

const MAGIC = 0xbeefc0de;
const VERSION = 2;
const META_PAGE = 0x08;
const INTEGER_KEYS = 0x08;
/** Encryption, and the kinds of tree that `isPlainTree` rules out. */
const FOREIGN_FLAGS = 0x2076;
const LARGEST_PAGE = 65_536;
const LARGEST_MAP = 2 ** 46;
/** Transactions write the two pages in turn, but a power cut may leave one some way behind. */
const WIDEST_GAP = 1000;

/** Its message ends a sentence that starts with the file's name. */
export class FileFault extends Error {}

export interface Tree {
  /** 0 for an empty one. */
  depth: number;
  entries: number;
  root: number;
}

/** The state of the file after one transaction. */
export interface Header {
  pageSize: number;
  lastPage: number;
  transaction: number;
  freePages: Tree;
  tables: Tree;
}

export const uint64 = (bytes: Buffer, at: number): number =>
  bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;

export const treeAt = (bytes: Buffer, at: number): Tree => ({
  depth: bytes.readUInt16LE(at + 6),
  entries: uint64(bytes, at + 32),
  root: uint64(bytes, at + 40),
});

/** One value to a key, in the usual order. We make no other kind. */
export const isPlainTree = (bytes: Buffer, at: number): boolean =>
  (bytes.readUInt16LE(at + 4) & ~INTEGER_KEYS) === 0;

const headerIn = (page: Buffer): Header => ({
  pageSize: page.readUInt32LE(48),
  lastPage: uint64(page, 144),
  transaction: uint64(page, 152),
  freePages: treeAt(page, 48),
  tables: treeAt(page, 48 + TREE_BYTES),
});

const isMetaPage = (page: Buffer): boolean =>
  page.readUInt16LE(18) === META_PAGE &&
  page.readUInt32LE(24) === MAGIC &&
  page.readUInt16LE(28) === VERSION;

function isPlausible(page: Buffer, pageSize: number): boolean {
  const header = headerIn(page);
  return (
    header.pageSize === pageSize &&
    header.lastPage > 0 &&
    header.lastPage * pageSize < LARGEST_MAP &&
    uint64(page, 40) < LARGEST_MAP &&
    isPlainTree(page, 48 + TREE_BYTES) &&
    (page.readUInt16LE(52) & (INTEGER_KEYS | FOREIGN_FLAGS)) === INTEGER_KEYS
  );
}

function readStart(file: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  const read = readSync(file, bytes, 0, length, 0);
  if (read < length) throw new FileFault(read === 0 ? 'is empty' : 'is cut short');
  return bytes;
}

function latestIn(pages: Buffer, pageSize: number): Header | undefined {
  const metas = [pages, pages.subarray(pageSize)];
  if (!metas.every((page) => isMetaPage(page) && isPlausible(page, pageSize))) return undefined;
  const even = headerIn(pages);
  const odd = headerIn(pages.subarray(pageSize));
  if (Math.abs(even.transaction - odd.transaction) > WIDEST_GAP) return undefined;
  const latest = even.transaction >= odd.transaction ? even : odd;
  // Between them lmdb-js notes the latest that is flushed, to go back to after a power cut.
  const flushed = pages.subarray(pageSize / 2);
  const { transaction } = headerIn(flushed);
  const fits = transaction <= latest.transaction && isPlausible(flushed, pageSize);
  return transaction === 0 || fits ? latest : undefined;
}

/** Throws a `FileFault` for a file that LMDB must not be asked to open. */
export function readHeader(file: number): Header {
  const start = readStart(file, 256);
  const { pageSize } = headerIn(start);
  const isPageSize = pageSize >= 512 && pageSize <= LARGEST_PAGE && !(pageSize & (pageSize - 1));
  if (!isMetaPage(start) || !isPageSize)
    throw new FileFault('is overwritten at its start, or is no database');
  // Another process may commit in the middle of a reading.
  let pages = readStart(file, 2 * pageSize);
  for (let earlier: Buffer | undefined; !earlier?.equals(pages); ) {
    earlier = pages;
    pages = readStart(file, 2 * pageSize);
  }
  const header = latestIn(pages, pageSize);
  if (!header) throw new FileFault('is overwritten at its start');
  return header;
}

const meta = Buffer.alloc(160);

/** The number of the last commit, if it can be told. It is cheap, and needs the write lock. */
export function latestTransaction(file: number): number | undefined {
  const readMeta = (at: number): boolean =>
    readSync(file, meta, 0, meta.length, at) === meta.length && isMetaPage(meta);
  if (!KNOWS_LAYOUT || !readMeta(0)) return undefined;
  const { pageSize, transaction } = headerIn(meta);
  return readMeta(pageSize) ? Math.max(transaction, headerIn(meta).transaction) : undefined;
}
