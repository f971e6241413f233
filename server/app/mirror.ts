import { badInput } from '../../schema/errors.ts';
import type { Site } from '../site/site.ts';
import type { Report } from '../transfer/import/stage.ts';
import type { Mirror } from '../transfer/mirror/mirror.ts';
import { type Config, extendModel, warnerOf } from './config.ts';

/** Only a mirror needs these. Loading them holds up the process, so a server does it before it listens. */
export const loadMirrorCode = () =>
  Promise.all([import('../transfer/mirror/mirror.ts'), import('sharp')]);

/** The configured mirror. It gives each warning once, however many syncs meet its cause. */
export async function openMirror(
  site: Site,
  config: Config,
  progress?: Report['progress'],
): Promise<Mirror> {
  if (!config.mirror) throw badInput('The configuration names no site to mirror.');
  const { interval: _interval, secret: _secret, ...options } = config.mirror;
  const warn = warnerOf(config);
  const [{ Mirror }] = await loadMirrorCode();
  return new Mirror(
    site,
    { timeZone: config.timeZone, ...options },
    (base) => extendModel(base, config, warn),
    { warn, progress },
  );
}
