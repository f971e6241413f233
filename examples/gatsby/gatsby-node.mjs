import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { detailsOf } from './details.mjs';

/** The calendar takes the first of these that no item has. */
const CALENDAR_PATHS = ['/calendar/', '/upcoming-events/'];

async function ask(graphql, query) {
  const { data, errors } = await graphql(query);
  if (errors) throw errors[0];
  return data;
}

/** One page for every item, at the path it has in Plone, and a calendar if any event is to come. */
export async function createPages({ actions, graphql, getNode }) {
  const { items, allFile, upcoming } = await ask(
    graphql,
    `{
      items: allPloneContent { nodes { id _path _body { blocks { key type } } } }
      allFile { nodes { id publicURL srcSet width height filename size } }
      upcoming: _occurrences { totalCount }
    }`,
  );
  const blocks = new Map(items.nodes.map(({ id, _body }) => [id, _body.blocks]));
  // Asking for a file's URL is what puts the file in the built site.
  const files = new Map(allFile.nodes.map((file) => [file.id, { ...file }]));

  for (const node of items.nodes.map(({ id }) => getNode(id))) {
    // A folder with a default page shows that page, as it does in Plone.
    const shown = (node.defaultPageNode && getNode(node.defaultPageNode)) || node;
    actions.createPage({
      path: node._path,
      component: resolve('src/templates/item.jsx'),
      context: {
        id: shown.id,
        itemPath: node._path,
        details: detailsOf(shown, blocks.get(shown.id), getNode, files),
        linkTarget: (shown.remoteUrl && getNode(shown.remoteUrl)?._path) || shown.remoteUrl,
      },
    });
  }

  const path = CALENDAR_PATHS.find((free) => !items.nodes.some(({ _path }) => _path === free));
  if (path && upcoming.totalCount > 0)
    actions.createPage({ path, component: resolve('src/templates/calendar.jsx') });
}

/** The sitemap and robots.txt. */
export async function onPostBuild({ graphql }) {
  const { site, items } = await ask(
    graphql,
    `{
      site { siteMetadata { siteUrl } }
      items: allPloneContent(filter: { _seo: { noindex: { eq: false } } }) {
        urls: distinct(field: { _seo: { canonical: SELECT } })
      }
    }`,
  );
  const { siteUrl } = site.siteMetadata;
  const entries = items.urls
    .filter((url) => url.startsWith(`${siteUrl}/`))
    .map((url) => `<url><loc>${url.replaceAll('&', '&amp;')}</loc></url>\n`);
  await writeFile(
    'public/sitemap.xml',
    `<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${entries.join('')}</urlset>\n`,
  );
  await writeFile(
    'public/robots.txt',
    `User-agent: *\nAllow: /\n\nSitemap: ${siteUrl}/sitemap.xml\n`,
  );
}
