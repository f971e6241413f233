import cluster from 'node:cluster';
import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { type Config, checkConfig } from '../app/config.ts';
import { type Flags, loadConfig } from './load-config.ts';
import { unpackedProfile } from './packed-profiles.ts';
import {
  clearProgress,
  plural,
  printable,
  showFirstSync,
  showProgress,
  showWarning,
} from './terminal.ts';

export async function configOf(flags: Flags): Promise<Config> {
  const config = await loadConfig(flags);
  checkConfig(config);
  if (config.profiles) config.profiles = await Promise.all(config.profiles.map(unpackedProfile));
  const logged = config.log && (await import('./log.ts')).loggers(config.log);
  return { onWarning: showWarning, ...logged, ...config };
}

export async function serveCommand(flags: Flags): Promise<void> {
  // On a large machine, V8 lets garbage grow to three times what is in use.
  setFlagsFromString('--heap-growing-percent=80');
  const config = await configOf(flags);
  if (cluster.isWorker && (config.workers ?? 1) > 1)
    return (await import('./workers.ts')).work(config);
  const showPassword = (password: string | undefined): void => {
    if (password)
      console.log(`Made the user admin with this password, which is not shown again: ${password}`);
  };
  let server: { url: string; close(): Promise<void> };
  if ((config.workers ?? 1) > 1)
    server = await (await import('./workers.ts')).lead(config, showPassword);
  else {
    const [{ listen }, { leadDexgate }] = await Promise.all([
      import('../app/serve.ts'),
      import('../app/dexgate.ts'),
    ]);
    const alone = await listen(config, (answerWith, url) =>
      leadDexgate(config, {
        onFirstSync(progress) {
          answerWith(progress);
          if (!config.log) showFirstSync(progress, url);
        },
      }),
    );
    clearProgress();
    showPassword(alone.generatedPassword);
    server = alone;
  }
  console.log(`GraphiQL: ${server.url}/graphql\nREST API: ${server.url}/++api++`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
}

const MAX_NAMES = 20;

const someOf = (names: string[]): string =>
  names.slice(0, MAX_NAMES).join(', ') +
  (names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '');

export async function importCommand(path: string, flags: Flags): Promise<void> {
  const { importSite } = await import('../app/tasks.ts');
  const {
    items,
    format,
    created,
    updated,
    unchanged,
    files,
    aliases,
    users,
    groups,
    byType,
    unread,
    inDoubt,
  } = await importSite(path, await configOf(flags), showProgress);
  clearProgress();
  const types = Object.entries(byType).sort(([, a], [, b]) => b - a);
  const lines = [
    `Imported ${plural(items, 'item')} (${format}): ${created} new, ${updated} updated, ${unchanged} unchanged.`,
    `  Types: ${types.map(([type, count]) => `${type} ${count}`).join(', ')}`,
    `  Files: ${files.found} stored, ${files.missing} missing`,
    `  Redirects: ${aliases}; users: ${users}; groups: ${groups}`,
    ...(unread.length > 0 ? [`  Not imported: ${someOf(unread)}`] : []),
  ];
  if (inDoubt > 0)
    lines.push(
      `  Kept private: ${plural(inDoubt, 'item')} whose workflow is in doubt. Import again with the site's workflows in --profile, or publish what should be public.`,
    );
  console.log(printable(lines.join('\n')));
}

export async function exportCommand(
  folder: string,
  flags: Flags & { skipDamaged?: boolean },
): Promise<void> {
  const { exportSite } = await import('../app/tasks.ts');
  const { items, files } = await exportSite(folder, await configOf(flags), showProgress, flags);
  clearProgress();
  console.log(`Exported ${plural(items, 'item')} and ${plural(files, 'file')} to ${folder}.`);
}

export async function schemaCommand({
  blocks,
  ...flags
}: Flags & { blocks?: boolean }): Promise<void> {
  const [{ blockStarters, schemaSdl }, { requireStore }] = await Promise.all([
    import('../app/tasks.ts'),
    import('../app/open-site.ts'),
  ]);
  const config = await configOf(flags);
  if (blocks) {
    const starters = await blockStarters(config);
    if (starters) console.log(starters);
    else console.error('Every block in the site has a renderer.');
    return;
  }
  // A mistyped folder would otherwise give the stock schema, and look like success.
  if (flags.data !== undefined && !config.profiles && !existsSync(flags.data)) requireStore(config);
  console.log(await schemaSdl(config));
}

export async function resetPasswordCommand(login: string, flags: Flags): Promise<void> {
  const { resetPassword } = await import('../app/tasks.ts');
  const config = await configOf(flags);
  const password = await resetPassword(login, config.adminPassword, config);
  console.log(
    config.adminPassword
      ? `The password of ${login} is now the one in DEXGATE_ADMIN_PASSWORD.`
      : `The password of ${login} is now: ${password}`,
  );
}

export async function mirrorCommand(url: string, flags: Flags): Promise<void> {
  const { mirrorSite } = await import('../app/tasks.ts');
  const { items, created, updated, removed } = await mirrorSite(
    await configOf({ ...flags, mirror: url }),
    showProgress,
  );
  clearProgress();
  console.log(
    `Mirrored ${plural(items, 'item')}: ${created} new, ${updated} updated, ${removed} removed.`,
  );
}
