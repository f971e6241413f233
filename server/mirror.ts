import { badInput } from '../schema/errors.ts';
import { type Config, extendModel, warnerOf } from './config.ts';
import type { Site } from './site/site.ts';
import type { SyncSummary } from './transfer/mirror/sync.ts';
import type { Report } from './transfer/stage.ts';

/** The function that runs one sync of the configured mirror. Each warning is given once. */
export function syncerOf(
  site: Site,
  config: Config,
  signal?: AbortSignal,
  progress?: Report['progress'],
): () => Promise<SyncSummary> {
  if (!config.mirror) throw badInput('The configuration names no site to mirror.');
  const { interval: _interval, secret: _secret, ...options } = config.mirror;
  const warn = warnerOf(config);
  return async () => {
    // Loaded here, since only a mirror needs an HTTP client.
    const { syncMirror } = await import('./transfer/mirror/sync.ts');
    return syncMirror(
      site,
      options,
      (base) => extendModel(base, config, warn),
      { warn, progress },
      signal,
    );
  };
}
