/**
 * What GraphiQL opens with. It uses stock types alone, so it works on any site. It is one
 * operation because GraphiQL ignores some clicks on tabs that were given as `defaultTabs`.
 */
export const EXAMPLE_QUERY = `# Ctrl-Enter runs these. Ctrl-Space completes.
query Examples {
  # A page and what lies in it
  home: content(path: "/") {
    title
    _body { markdown }
    children(first: 3) {
      totalCount
      nodes { title path }
    }
  }

  # A listing, with counts by type
  latest: search(
    where: { reviewState: { eq: "published" } }
    orderBy: [{ modified: DESC }]
    first: 3
  ) {
    nodes { title modified }
    facets { portalType { value count } }
  }

  # Ranked text search, with prefixes
  found: search(text: "cont", first: 3) {
    nodes { title breadcrumbs { title } }
  }

  # A type's own fields
  pictures: search(
    where: { portalType: { eq: "Image" } }
    first: 1
  ) {
    nodes {
      ... on Image {
        image {
          scale(name: "preview") { url width height }
        }
      }
    }
  }

  # The types of this site
  model { types { graphqlName } }
}
`;
