import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import { ploneLoader } from '../../../source-plugin/astro/index.ts';
import { tempFolder } from '../../support/files.ts';

/** Astro's store, for looking at what the loader writes. The end-to-end tests use the real one. */
export function fakeAstro(base = '/', site?: string) {
  const entries = new Map();
  const publicDir = tempFolder();
  const context = {
    collection: 'pages',
    config: {
      base,
      site,
      cacheDir: pathToFileURL(tempFolder()),
      publicDir: pathToFileURL(publicDir),
    },
    logger: { info: vi.fn(), warn: vi.fn() },
    parseData: async ({ data }) => data,
    store: {
      keys: () => [...entries.keys()],
      get: (id) => entries.get(id),
      set: (entry) => Boolean(entries.set(entry.id, entry)),
      delete: (id) => entries.delete(id),
    },
  };
  /** Gives the ids of the entries that were written. Only tests of pictures wait for an encoder. */
  async function load(options) {
    const before = new Map(entries);
    await ploneLoader({ imageFormats: [], ...options }).load(context);
    return [...entries.keys()].filter((id) => entries.get(id) !== before.get(id));
  }
  const data = (path) => entries.get(path)?.data;
  return { load, entries, data, publicDir, context };
}
