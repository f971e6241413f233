// The commands that look after a store.
import { badInput } from '../../schema/errors.ts';
import { type Flags, wholeNumber } from './load-config.ts';
import { configOf } from './site-commands.ts';
import { plural, printable } from './terminal.ts';

export async function checkCommand(flags: Flags & { rebuild?: boolean }): Promise<void> {
  const { checkSite } = await import('../app/tasks.ts');
  const { items, faults } = await checkSite(await configOf(flags), flags);
  for (const fault of faults) console.error(printable(fault));
  console.log(
    `Checked ${plural(items, 'item')}: ${faults.length === 0 ? 'no faults' : plural(faults.length, 'fault')}.`,
  );
  if (faults.length === 0) return;
  const { MENDING } = await import('../site/upkeep/lost-files.ts');
  console.error(
    `${MENDING} \`dexgate check --rebuild\` mends an index. Any other fault needs a restore.`,
  );
  process.exitCode = 1;
}

export async function backupCommand(
  folder: string,
  flags: Flags & { full?: boolean; keep?: string; skipDamaged?: boolean },
): Promise<void> {
  const { backupSite } = await import('../app/tasks.ts');
  const options = {
    full: flags.full,
    skipDamaged: flags.skipDamaged,
    keep: wholeNumber('count of generations', flags.keep),
  };
  const { time, revision, full, bytes } = await backupSite(folder, await configOf(flags), options);
  console.log(
    `${full ? 'Full' : 'Incremental'} backup of ${time}, revision ${revision}: ${plural(bytes, 'new byte')}.`,
  );
}

export async function restoreCommand(
  folder: string,
  flags: Flags & {
    at?: string;
    verify?: boolean;
    list?: boolean;
    files?: boolean;
    skipDamaged?: boolean;
  },
): Promise<void> {
  if (flags.list) {
    const { requireBackups } = await import('../transfer/backup/manifest.ts');
    for (const { time } of requireBackups(folder)) console.log(time);
    return;
  }
  if (flags.files) {
    if (flags.at || flags.verify) throw badInput('--files takes neither --at nor --verify.');
    const { restoreFiles } = await import('../app/tasks.ts');
    const { mended, faults } = await restoreFiles(folder, await configOf(flags));
    for (const fault of faults) console.error(printable(`${fault} No backup holds it.`));
    console.log(`Mended ${plural(mended, 'file')}.`);
    if (faults.length > 0) process.exitCode = 1;
    return;
  }
  const { restoreSite } = await import('../app/tasks.ts');
  const { time, revision } = await restoreSite(folder, await configOf(flags), flags);
  console.log(
    `${flags.verify ? 'Verified' : 'Restored'} the backup of ${time}, revision ${revision}.`,
  );
}

export async function packCommand(
  flags: Flags & { days?: string; versions?: string },
): Promise<void> {
  const { packSite } = await import('../app/tasks.ts');
  const { changes, versions, blobs } = await packSite(await configOf(flags), {
    days: wholeNumber('count of days', flags.days),
    versions: wholeNumber('count of versions', flags.versions),
  });
  console.log(
    `Removed ${plural(changes, 'change')}, ${plural(versions, 'version')} and ${plural(blobs ?? 0, 'file')}.`,
  );
  if (blobs === null)
    console.log('Unused files stay for now, because a backup or an import is running.');
}
