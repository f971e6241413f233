/**
 * A site has two addresses: the one we call, and the one in its ids. They differ under
 * `++api++` and behind a proxy.
 */
export interface SiteUrls {
  /** The URL of the root, as ids spell it. */
  rootId: string;
  /** `/news/launch/` for a URL in the site, and null for any other. */
  pathOf(url: string): string | null;
  /** The id of the item that a URL in the site leads to, and null for any other. */
  idOf(url: string): string | null;
  /** Where to ask for a URL that the site named. */
  requestUrl(url: string): string;
}

const PLAIN_URL = /^https?:\/\/[\w.:-]+(\/[\w@-][\w@.-]*)+$/;

export function siteUrls(baseUrl: string, rootId: string): SiteUrls {
  // The longer comes first, as either may be a prefix of the other.
  const prefixes = [baseUrl, rootId]
    .map((url) => new URL(url).href.replace(/\/$/, ''))
    .sort((a, b) => b.length - a.length);

  function remainder(url: string): string | undefined {
    // Parsing is slow, and changes nothing in a URL of plain segments.
    const href =
      PLAIN_URL.test(url) && prefixes.some((start) => url.startsWith(`${start}/`))
        ? url
        : (URL.parse(url)?.href ?? '');
    const prefix = prefixes.find(
      (start) => href.startsWith(start) && /^([/?#]|$)/.test(href.slice(start.length)),
    );
    return prefix && href.slice(prefix.length);
  }

  // Plone appends /view to links to files and images; no item can have that name.
  const itemPath = (url: string): string | undefined =>
    remainder(url)
      ?.replace(/[?#].*/, '')
      .replace(/\/@.*|\/view\/?$|\/$/, '');

  return {
    rootId,
    pathOf(url) {
      const path = itemPath(url);
      return path === undefined ? null : `${decoded(path)}/`;
    },
    idOf(url) {
      const path = itemPath(url);
      return path === undefined ? null : rootId + path;
    },
    requestUrl(url) {
      const rest = remainder(url);
      return rest === undefined ? url : baseUrl + rest.replace(/^\/$/, '');
    },
  };
}

/** `#`, `?` and `/` stay encoded, since they would end or split the path. */
function decoded(path: string): string {
  try {
    return decodeURIComponent(path.replace(/%(23|2F|3F)/gi, '%25$1'));
  } catch {
    return path;
  }
}
