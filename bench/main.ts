// `npm run bench [part]...`. docs/performance.md has the method.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { againstLimit } from './against-limit.ts';
import { againstPeers } from './against-peers.ts';
import { budgets } from './budget.ts';
import { findCosts } from './find.ts';
import { growth } from './growth.ts';
import { largeFolder } from './large-folder.ts';
import { mirrorCosts } from './mirror.ts';
import { polling } from './polling.ts';
import { stopDaemons } from './processes.ts';
import { rebuilds } from './rebuild.ts';
import { soak } from './soak.ts';

const PARTS: Record<string, (scratch: string) => Promise<void>> = {
  peers: againstPeers,
  limit: againstLimit,
  growth: (scratch) => growth(scratch, 100_000),
  folder: largeFolder,
  polling,
  mirror: mirrorCosts,
  rebuild: rebuilds,
  budget: budgets,
  find: findCosts,
  million: (scratch) => growth(scratch, 1_000_000),
  soak,
};

const asked = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'dexgate-bench-'));
try {
  for (const name of asked.length > 0
    ? asked
    : ['peers', 'limit', 'growth', 'folder', 'polling', 'mirror', 'rebuild', 'budget', 'find']) {
    const part = PARTS[name];
    if (!part) throw new Error(`There is no part "${name}". Choose from ${Object.keys(PARTS)}.`);
    await part(scratch);
  }
} finally {
  await stopDaemons();
  rmSync(scratch, { recursive: true, force: true });
}
