import pLimit from 'p-limit';
import type { Progress } from '../options.ts';
import { imageChecker } from './files/image-checker.ts';
import { downloadFolder } from './files/public-files.ts';
import { type GatsbyApi, siteFolder } from './gatsby-api.ts';
import type { HeldNodes } from './nodes/sync-nodes.ts';
import type { PluginSettings } from './options.ts';
import { readSite, type SiteData } from './read-site.ts';
import type { Model } from './schema/read-model.ts';

/** One entry in the Gatsby config, with what was last read from its site. */
export interface GatsbySource {
  settings: PluginSettings;
  /** Its `nodes` are those that Gatsby has yet to be given. */
  data: SiteData;
  /** Reads the model and the content again. */
  reload(): Promise<void>;
  /** Reads the content again, without a progress bar. */
  update(): Promise<void>;
}

export async function createSource(
  gatsby: GatsbyApi,
  settings: PluginSettings,
  held: HeldNodes,
): Promise<GatsbySource> {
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

  function read(onProgress?: (progress: Progress) => void, model?: Model) {
    const source = { ...settings.source, onProgress, onWarning: warn };
    return readSite({ ...settings, source }, store, held, model);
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
  const source: GatsbySource = {
    settings,
    data: await readWithProgress(),
    reload: () =>
      inTurn(async () => {
        source.data = await readWithProgress();
      }),
    update: () =>
      inTurn(async () => {
        source.data = await read(undefined, source.data.model);
      }),
  };
  return source;
}
