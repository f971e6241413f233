// A pin tells `pack` that some process needs blobs which no record may name.

import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { dig } from '../../schema/json.ts';
import type { Store } from './store.ts';

/** For a process that died elsewhere, or whose id another has taken. */
const MAX_AGE_MS = 2 * 86_400_000;

export async function whilePinned<T>(data: string, work: () => Promise<T>): Promise<T> {
  const file = join(data, 'pins', `${process.pid}_${hostname()}_${randomUUID()}`);
  mkdirSync(join(data, 'pins'), { recursive: true });
  writeFileSync(file, '');
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}

/** For work that takes up blobs. It waits for a pack that looked for pins just before this one. */
export const whileAdding = <T>(store: Store, work: () => Promise<T>): Promise<T> =>
  whilePinned(store.folder, () => store.exclusively(() => {}).then(work));

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return dig(error, 'code') === 'EPERM';
  }
}

export function isPinned(data: string): boolean {
  const folder = join(data, 'pins');
  return (existsSync(folder) ? readdirSync(folder) : []).some((name) => {
    const made = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const isElsewhere = !name.includes(`_${hostname()}_`);
    if (Date.now() - made < MAX_AGE_MS && (isElsewhere || isAlive(Number.parseInt(name, 10))))
      return true;
    rmSync(join(folder, name), { force: true });
    return false;
  });
}
