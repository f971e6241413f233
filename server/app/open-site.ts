import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { badInput } from '../../schema/errors.ts';
import type { Addon } from '../site/addons/definition.ts';
import { Site } from '../site/site.ts';
import { hasStore, removeStore } from '../store/store.ts';
import { untilWritable } from '../store/transactions.ts';
import type { Config } from './config.ts';
import { addonsOf } from './load-addons.ts';

export interface OpenSite {
  site: Site;
  addons: Addon[];
}

export const dataFolder = ({ data = './var' }: Config): string => data;

/** Opens the site and does the first piece of work. If that fails in a new store, none is left. */
export async function openSite<T>(
  config: Config,
  work: (site: Site, addons: Addon[]) => Promise<T> | T,
): Promise<OpenSite & { result: T }> {
  await untilWritable();
  const folder = dataFolder(config);
  const [hadFolder, hadStore] = [existsSync(folder), hasStore(folder)];
  const addons = addonsOf(config);
  const site = new Site(folder, config.limits, config.subscribers, addons);
  try {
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
): Promise<T> {
  const { site, result } = await openSite(config, work);
  await site.close();
  return result;
}

export function requireStore(config: Config): void {
  if (!hasStore(dataFolder(config)))
    throw badInput(`There is no site in ${dataFolder(config)}. Name the data folder with --data.`);
}
