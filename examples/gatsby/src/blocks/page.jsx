import { createContext, useContext } from 'react';

const Page = createContext(null);

/** Lets a block at any depth look up the items that its URLs and queries stand for. */
export function PageProvider({ item, rootUrl, listings, listed, children }) {
  const links = new Map(
    item.blocks.flatMap((block) => block.links).map((link) => [link.url, link]),
  );
  const byId = new Map(listed.map((node) => [node.id, node]));

  /** A reference is a URL, an object with an `@id`, or a list of one such object. */
  function follow(reference) {
    const first = [reference].flat()[0];
    const url = plain(first?.['@id'] ?? first);
    const isUnpublished = url.startsWith(`${rootUrl}/`) || /^[./]/.test(url);
    return links.get(url) ?? { href: isUnpublished ? null : url, node: null };
  }

  function resultsOf(query) {
    if (!query?.query?.length) return item.nodes;
    const ids = listings.find((listing) => listing.query === JSON.stringify(query))?.ids ?? [];
    return ids.map((id) => byId.get(id));
  }

  return <Page.Provider value={{ item, follow, resultsOf }}>{children}</Page.Provider>;
}

export function usePage() {
  return useContext(Page);
}

/** Add-ons reuse property names for other shapes, and React throws when given an object. */
export function plain(value) {
  return typeof value === 'string' ? value : '';
}
