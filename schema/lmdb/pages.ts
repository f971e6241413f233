// Walks every page that an LMDB file uses, with plain reads. LMDB has no checksums and trusts its
// memory map, so a page that is cut off or overwritten would end the process with a signal.
import { fstatSync, readSync } from 'node:fs';
import {
  FileFault,
  type Header,
  isPlainTree,
  PAGE_HEAD,
  TREE_BYTES,
  type Tree,
  treeAt,
  uint64,
} from './header.ts';

const BRANCH = 0x01;
const LEAF = 0x02;
const OVERFLOW = 0x04;

const NODE_HEAD = 8;
/** Flags of a node: its value lies on pages of its own, or is a table. */
const LARGE = 0x01;
const TABLE = 0x02;
const LARGE_BYTES = 24;

const DEEPEST = 32;

/** Whether these bytes can be a value of that table. They last only for the call. */
export type ValueTest = (table: string, value: Buffer) => boolean;

interface Reader {
  file: number;
  size: number;
  header: Header;
}

/** It may throw a `FileFault` of its own. */
type Visit = (value: Buffer, key: () => string, flags: number) => boolean;

const overwritten = ({ header }: Reader, page: number): FileFault =>
  new FileFault(`is overwritten near byte ${page * header.pageSize}`);

function readPages(reader: Reader, number: number, kind: number, length: number): Buffer {
  const { file, size, header } = reader;
  const start = number * header.pageSize;
  if (number < 2 || start + length > (header.lastPage + 1) * header.pageSize)
    throw new FileFault('is overwritten, and refers to a page that it never had');
  if (start + length > size) throw new FileFault('is cut short');
  const bytes = Buffer.allocUnsafe(length);
  readSync(file, bytes, 0, length, start);
  // LMDB would take a page of a later transaction for its own, and write to it in place.
  const isPast = uint64(bytes, 8) <= header.transaction;
  if (!isPast || uint64(bytes, 0) !== number || (bytes.readUInt16LE(18) & 0xff) !== kind)
    throw overwritten(reader, number);
  return bytes;
}

/** Where its nodes start. Nothing unless they fill the page's end exactly, as LMDB keeps them. */
function nodesIn(page: Buffer, isLeaf: boolean): number[] | undefined {
  const listEnd = PAGE_HEAD + page.readUInt16LE(20);
  const nodesStart = PAGE_HEAD + page.readUInt16LE(22);
  if (listEnd === PAGE_HEAD || listEnd > nodesStart || nodesStart > page.length) return undefined;
  const nodes: number[] = [];
  let filled = 0;
  for (let at = PAGE_HEAD; at < listEnd; at += 2) {
    const node = PAGE_HEAD + page.readUInt16LE(at);
    if (node < nodesStart || node + NODE_HEAD > page.length) return undefined;
    let length = NODE_HEAD + page.readUInt16LE(node + 6);
    if (isLeaf)
      length += page.readUInt16LE(node + 4) & LARGE ? LARGE_BYTES : page.readUInt32LE(node);
    if (node + length > page.length) return undefined;
    filled += length + (length % 2);
    nodes.push(node);
  }
  return filled === page.length - nodesStart ? nodes : undefined;
}

/** A node gives the first of a large value's pages and their count, which that page repeats. */
function readLarge(reader: Reader, link: Buffer, length: number): Buffer {
  const first = uint64(link, 0);
  const bytes = readPages(reader, first, OVERFLOW, PAGE_HEAD + length);
  const count = bytes.readUInt32LE(20);
  if (count !== uint64(link, 16) || count * reader.header.pageSize < bytes.length)
    throw overwritten(reader, first);
  return bytes.subarray(PAGE_HEAD);
}

function visitNode(reader: Reader, number: number, page: Buffer, node: number, visit: Visit): void {
  const length = page.readUInt32LE(node);
  const flags = page.readUInt16LE(node + 4);
  const keyEnd = node + NODE_HEAD + page.readUInt16LE(node + 6);
  const place = flags & LARGE ? uint64(page, keyEnd) : number;
  const value =
    flags & LARGE
      ? readLarge(reader, page.subarray(keyEnd), length)
      : page.subarray(keyEnd, keyEnd + length);
  const key = (): string => page.toString('utf8', node + NODE_HEAD, keyEnd);
  if (flags > TABLE || !visit(value, key, flags)) throw overwritten(reader, place);
}

function* walkTree(reader: Reader, tree: Tree, visit: Visit): Generator<void> {
  if (tree.depth > DEEPEST || (tree.depth === 0 && tree.root <= reader.header.lastPage))
    throw new FileFault('is overwritten in its list of tables');
  const due = tree.depth > 0 ? [{ number: tree.root, depth: 1 }] : [];
  let entries = 0;
  for (let next = due.pop(); next && entries <= tree.entries; next = due.pop()) {
    const { number, depth } = next;
    const isLeaf = depth === tree.depth;
    const page = readPages(reader, number, isLeaf ? LEAF : BRANCH, reader.header.pageSize);
    const nodes = nodesIn(page, isLeaf);
    if (!nodes) throw overwritten(reader, number);
    if (isLeaf) {
      for (const node of nodes) visitNode(reader, number, page, node, visit);
      entries += nodes.length;
    } else {
      for (const node of nodes.reverse())
        due.push({ number: page.readUIntLE(node, 6), depth: depth + 1 });
    }
    yield;
  }
  if (entries !== tree.entries) throw new FileFault('has lost rows, or mixes two moments');
}

/** A count, and then page numbers. A negative one is the length of a run. */
function isFreeList(value: Buffer, { lastPage }: Header): boolean {
  const end = value.length < 8 ? Infinity : (uint64(value, 0) + 1) * 8;
  if (end > value.length) return false;
  for (let at = 8; at < end; at += 8)
    if (Math.abs(Number(value.readBigInt64LE(at))) > lastPage) return false;
  return true;
}

/**
 * Throws a `FileFault` at the first damage, and may be paused after each page. While others can
 * write, hold a read transaction that began before `header` was read, so that its pages stay.
 */
export function* walkPages(file: number, header: Header, isSound: ValueTest): Generator<void> {
  const reader = { file, header, size: fstatSync(file).size };
  const tables = new Map<string, Tree>();
  yield* walkTree(reader, header.tables, (value, key, flags) => {
    if (flags !== TABLE || value.length !== TREE_BYTES || !isPlainTree(value, 0)) return false;
    tables.set(key().replace(/\0$/, ''), treeAt(value, 0));
    return true;
  });
  yield* walkTree(reader, header.freePages, (value) => isFreeList(value, header));
  for (const [name, tree] of tables) {
    if (!/^[ -~]+$/.test(name)) throw new FileFault('is overwritten in its list of tables');
    yield* walkTree(reader, tree, (value) => isSound(name, value));
  }
}
