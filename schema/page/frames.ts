// Which other sites a page may show in a frame, and what such a frame may do.

/** A host, or a host with the start of a path. Each also stands for its subdomains. */
export const FRAME_HOSTS: readonly string[] = [
  'youtube.com/embed',
  'youtube-nocookie.com/embed',
  'player.vimeo.com',
  'dailymotion.com/embed',
  'geo.dailymotion.com',
  'google.com/maps',
  'maps.google.com',
  'openstreetmap.org/export/embed.html',
  'umap.openstreetmap.fr',
  'umap.openstreetmap.de',
  'bing.com/maps/embed',
];

/** Players need their scripts and their own cookies. They cannot send the visitor elsewhere. */
export const FRAME_ATTRIBUTES = {
  sandbox: 'allow-scripts allow-same-origin allow-presentation allow-popups',
  allow: 'fullscreen; picture-in-picture; encrypted-media',
  // YouTube refuses to play without a referrer.
  referrerpolicy: 'strict-origin-when-cross-origin',
  loading: 'lazy',
};

/** The address for a frame, or nothing if no entry of `hosts` covers it. */
export function frameUrl(address: string, hosts: readonly string[]): string | undefined {
  const url = URL.parse(address.trim().replace(/^\/\//, 'https://'));
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return undefined;
  const isCovered = hosts.some((entry) => {
    const [host = '', ...path] = entry.replace(/\/$/, '').split('/');
    return (
      `.${url.host}`.endsWith(`.${host.toLowerCase()}`) &&
      `${url.pathname}/`.startsWith(['', ...path, ''].join('/'))
    );
  });
  return isCovered ? url.href : undefined;
}
