import { launch } from './plone.ts';
import type { PloneVersion } from './plone-install.ts';
import { runSiteScript } from './site-script.ts';

export const UNTIDY_ZONE = 'Pacific/Auckland';

/** Starts a Plone whose site `untidy_site.py` has built. */
export async function startUntidySite(version: PloneVersion, seed = 1) {
  const env = { TZ: UNTIDY_ZONE, UNTIDY_SEED: String(seed) };
  const build = (home: string) => runSiteScript('untidy_site.py', home, version, env);
  const zope = await launch(build, version, UNTIDY_ZONE);
  const url = `${zope.url}/Plone`;
  // An old site has its scales. If two requests make one at once, Plone 5 caches a dead link to it.
  await fetch(`${url}/media/wide.png`, { headers: { accept: 'application/json' } });
  return { url, stop: zope.stop };
}
