import pLimit from 'p-limit';
import type { Progress } from '../options.ts';
import { type GatsbyApi, siteFolder } from './gatsby-api.ts';
import { imageChecker } from './image-checker.ts';
import type { PluginSettings } from './options.ts';
import { downloadFolder } from './public-files.ts';
import { readSite, type SiteData } from './read-site.ts';

/** One entry in the Gatsby config, with what was last read from its site. */
export interface Source {
  settings: PluginSettings;
  data: SiteData;
  /** Reads the model and the content again. */
  reload(): Promise<void>;
  /** Reads the content again, without a progress bar, and says whether it changed. */
  update(): Promise<boolean>;
}

export async function createSource(gatsby: GatsbyApi, settings: PluginSettings): Promise<Source> {
  const { reporter, pathPrefix } = gatsby;
  const warned = new Set<string>();
  function warn(message: string) {
    if (warned.has(message)) return;
    warned.add(message);
    reporter.warn(message);
    settings.source.onWarning?.(message);
  }
  const store = {
    folder: downloadFolder(siteFolder(gatsby)),
    pathPrefix,
    imageScale: settings.imageScale,
    isDecodable: imageChecker(siteFolder(gatsby)),
    warn,
  };

  function read(onProgress?: (progress: Progress) => void, earlier?: SiteData) {
    const source = { ...settings.source, onProgress, onWarning: warn };
    return readSite({ ...settings, source }, store, earlier);
  }

  async function readWithProgress() {
    const bar = reporter.createProgress(`Reading ${settings.sourceName}`);
    let shown = 0;
    bar.start();
    try {
      return await read((progress) => {
        bar.total = progress.total;
        bar.tick(progress.done - shown);
        shown = progress.done;
        settings.source.onProgress?.(progress);
      });
    } finally {
      bar.end();
    }
  }

  // A refresh may arrive during a poll, and both write to the same cache.
  const inTurn = pLimit(1);
  const source: Source = {
    settings,
    data: await readWithProgress(),
    reload: () =>
      inTurn(async () => {
        source.data = await readWithProgress();
      }),
    update: () =>
      inTurn(async () => {
        const earlier = source.data;
        source.data = await read(undefined, earlier);
        return source.data !== earlier;
      }),
  };
  return source;
}
