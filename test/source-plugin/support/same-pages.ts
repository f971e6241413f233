import { expect } from 'vitest';
import { fakeAstro } from './fake-astro.ts';

const PAGES = `query($after: String) { search(first: 100, after: $after) {
  pageInfo { endCursor hasNextPage }
  nodes { path _body { html markdown text hasTitle headings { level text anchor } } }
} }`;

/** A page's address loses its last slash, a copy's keeps its width and format, and a file's nothing. */
const withoutAddresses = (text: string): string =>
  text
    .replace(/http:[^"\s(]+\/@@images\/\w+\/\w+-(\d+)x\d+(\.\w+)/g, 'COPY-$1$2')
    .replace(/\/_plone\/[^"\s]+-(\d+)(\.(?:avif|webp|jpg|png|gif))/g, 'COPY-$1$2')
    .replace(/(\/_plone\/|[^"\s(]*\/@@(images|download|display-file))[^"\s)]*/g, 'FILE')
    .replace(/((?:href="|\]\()\/[^"#?)]+)\/(?=["#?)])/g, '$1');

/** Builds from `baseUrl`, and compares each entry's `_body` with what `site` serves. */
export async function expectSamePages(site, baseUrl = site.url, options = {}) {
  const astro = fakeAstro();
  await astro.load({ baseUrl, imageFormats: undefined, ...options });
  const local = (text: string) => withoutAddresses(text).replaceAll(site.url, '');
  const plain = ({ html, markdown, text, hasTitle, headings }) => ({
    html: local(html).replaceAll('><', '>\n<'),
    ...{ markdown: local(markdown), text, hasTitle, headings },
  });
  for (let after = null, more = true; more; ) {
    const { nodes, pageInfo } = (await site.query(PAGES, { after })).search;
    for (const { path, _body } of nodes)
      expect.soft(plain(astro.data(path.replace(/\/?$/, '/'))._body), path).toEqual(plain(_body));
    after = pageInfo.endCursor;
    more = pageInfo.hasNextPage;
  }
  return astro;
}
