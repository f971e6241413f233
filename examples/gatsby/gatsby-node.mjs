import { resolve } from 'node:path';
import { detailsOf } from './page-context/details.mjs';
import { listingsOf } from './page-context/listings.mjs';

/** One page for every item, at the path it has in Plone. */
export async function createPages({ actions, graphql, getNode }) {
  const { data, errors } = await graphql(`{
    allPloneContent(sort: { _path: ASC }) { nodes { id } }
    allFile { nodes { id publicURL srcSet width height filename size } }
  }`);
  if (errors) throw errors[0];
  const nodes = data.allPloneContent.nodes.map(({ id }) => getNode(id));
  // Asking for a file's URL is what puts the file in the built site.
  const files = new Map(data.allFile.nodes.map((file) => [file.id, { ...file }]));

  for (const node of nodes) {
    // A folder with a default page shows that page, as it does in Plone.
    const shown = (node.defaultPageNode && getNode(node.defaultPageNode)) || node;
    const listings = listingsOf(shown, nodes);
    actions.createPage({
      path: node._path,
      component: resolve('src/templates/item.jsx'),
      context: {
        id: shown.id,
        itemPath: node._path,
        listings,
        listed: listings.flatMap(({ ids }) => ids),
        details: detailsOf(shown, getNode, files),
        linkTarget: (shown.remoteUrl && getNode(shown.remoteUrl)?._path) || shown.remoteUrl,
      },
    });
  }
}
