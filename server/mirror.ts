import { badInput } from '../schema/errors.ts';
import { type Config, extendModel, warnerOf } from './config.ts';
import type { Site } from './site/site.ts';
import type { Mirror } from './transfer/mirror/mirror.ts';
import type { Report } from './transfer/stage.ts';

/** The configured mirror. It gives each warning once, however many syncs meet its cause. */
export async function openMirror(
  site: Site,
  config: Config,
  progress?: Report['progress'],
): Promise<Mirror> {
  if (!config.mirror) throw badInput('The configuration names no site to mirror.');
  const { interval: _interval, secret: _secret, ...options } = config.mirror;
  const warn = warnerOf(config);
  // Only a mirror needs an HTTP client. Loading either of these later would hold up readers.
  const [{ Mirror }] = await Promise.all([import('./transfer/mirror/mirror.ts'), import('sharp')]);
  return new Mirror(
    site,
    { timeZone: config.timeZone, ...options },
    (base) => extendModel(base, config, warn),
    { warn, progress },
  );
}
