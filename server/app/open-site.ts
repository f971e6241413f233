import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { badInput } from '../../schema/errors.ts';
import type { Addon } from '../site/addons/definition.ts';
import { Site } from '../site/site.ts';
import { finishUpgrade } from '../site/upkeep/reindex.ts';
import { hasStore, removeStore } from '../store/folder.ts';
import { migrateFolder } from '../store/migrate-folder.ts';
import { untilWritable } from '../store/transactions.ts';
import { requireNeverUsed, type Scrutiny, verifyFolder } from '../store/verify.ts';
import type { Config } from './config.ts';
import { addonsOf } from './load-addons.ts';

export interface OpenSite {
  site: Site;
  addons: Addon[];
}

const PATIENCE_MS = 2000;

export const dataFolder = ({ data = './var' }: Config): string => data;

/** Opens the site and does the first piece of work. If that fails in a new store, none is left. */
export async function openSite<T>(
  config: Config,
  work: (site: Site, addons: Addon[]) => Promise<T> | T,
  scrutiny: Scrutiny = 'changed',
): Promise<OpenSite & { result: T }> {
  const folder = dataFolder(config);
  const [hadFolder, hadStore] = [existsSync(folder), hasStore(folder)];
  const addons = addonsOf(config);
  const began = Date.now();
  await verifyFolder(folder, scrutiny);
  // Another command that has just started needs about as long to verify the folder.
  if (hadStore) await migrateFolder(folder, PATIENCE_MS + Date.now() - began);
  await untilWritable();
  const site = new Site(folder, config.limits, config.subscribers, addons);
  try {
    await finishUpgrade(site.store, config.onProgress ?? console.error);
    return { site, addons, result: await work(site, addons) };
  } catch (error) {
    // What a first sync has fetched stays, for the next one to go on from.
    const fetched =
      site.store.tables.downloads.getKeysCount() > 0 || existsSync(join(folder, 'upstream'));
    const untouched = !hadStore && !fetched && site.store.revision === 0;
    await site.close();
    if (untouched) removeStore(folder);
    if (untouched && !hadFolder) rmSync(folder, { recursive: true });
    throw error;
  }
}

export async function withSite<T>(
  config: Config,
  work: (site: Site) => Promise<T> | T,
  scrutiny?: Scrutiny,
): Promise<T> {
  const { site, result } = await openSite(config, work, scrutiny);
  await site.close();
  return result;
}

const noSite = (config: Config): Error =>
  badInput(`There is no site in ${dataFolder(config)}. Name the data folder with --data.`);

/** Without a database, it tells a folder that has lost one from a folder that never had one. */
export function requireStore(config: Config): void {
  if (hasStore(dataFolder(config))) return;
  requireNeverUsed(dataFolder(config));
  throw noSite(config);
}

/** For a job that copies a site or removes from it. Every page of the database is read first. */
export function withVerifiedSite<T>(
  config: Config,
  work: (site: Site) => Promise<T> | T,
): Promise<T> {
  requireStore(config);
  const ifAny = (site: Site): Promise<T> | T => {
    // A backup of what a killed first start has left would push out the real ones.
    if (site.store.revision === 0) throw noSite(config);
    return work(site);
  };
  return withSite(config, ifAny, 'whole');
}
