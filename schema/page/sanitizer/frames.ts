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

export const FRAME_HOST = /^[a-z\d-]+(\.[a-z\d-]+)*(:\d+)?(\/[^\s?#*]*)?$/i;
export const FRAME_HOST_HINT = 'expected a host without a scheme, such as media.example.org/embed';

/** Players need their scripts and their own cookies. They cannot send the visitor elsewhere. */
export const FRAME_ATTRIBUTES = {
  sandbox: 'allow-scripts allow-same-origin allow-presentation allow-popups',
  allow: 'fullscreen; picture-in-picture; encrypted-media',
  // YouTube refuses to play without a referrer.
  referrerpolicy: 'strict-origin-when-cross-origin',
  loading: 'lazy',
};

/**
 * A frame from the page's own origin could lift its sandbox, so the site's own hosts are ruled
 * out, by entries that start with `!`. That holds even if another entry covers them.
 */
export const withoutOwnHosts = (
  hosts: readonly string[],
  ownUrls: (string | null | undefined)[],
): readonly string[] => [
  ...hosts,
  ...ownUrls.flatMap((url) => URL.parse(url ?? '')?.host ?? []).map((host) => `!${host}`),
];

/** The address for a frame, or nothing if no entry of `hosts` covers it. */
export function frameUrl(address: string, hosts: readonly string[]): string | undefined {
  const url = URL.parse(address.trim().replace(/^\/\//, 'https://'));
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return undefined;
  if (hosts.includes(`!${url.host}`)) return undefined;
  const covers = (entry: string): boolean => {
    const [host = '', ...path] = entry.replace(/\/$/, '').split('/');
    return (
      `.${url.host}`.endsWith(`.${host.toLowerCase()}`) &&
      `${url.pathname}/`.startsWith(['', ...path, ''].join('/'))
    );
  };
  // Old embed codes say `http:`, which a browser blocks in a secure page.
  if (FRAME_HOSTS.some(covers)) url.protocol = 'https:';
  return hosts.some(covers) ? url.href : undefined;
}
