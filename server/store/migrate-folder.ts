import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { explained } from './failures.ts';
import { DATABASE } from './folder.ts';
import { migrate, StillInUse } from './migrations.ts';
import { untilWritable } from './transactions.ts';
import { openRoot } from './view.ts';

/**
 * Two commands that start together each find the other in the database. Both then close it and try
 * again at different times, so only a process that stays for `patienceMs` stops the migration.
 */
export async function migrateFolder(folder: string, patienceMs: number): Promise<void> {
  const end = Date.now() + patienceMs;
  for (;;) {
    await untilWritable();
    const root = openRoot(join(folder, DATABASE));
    try {
      return migrate(root, folder);
    } catch (error) {
      if (!(error instanceof StillInUse) || Date.now() > end) throw explained(error);
    } finally {
      await root.close();
    }
    await sleep(50 + Math.random() * 200);
  }
}
