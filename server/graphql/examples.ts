/** GraphiQL's first tabs. They use stock types alone, so they work on any site. */
export const EXAMPLE_QUERIES: string[] = [
  `# Press Ctrl-Enter to run this. The tabs above hold more examples.
query Home {
  content(path: "/") {
    title
    description
    children {
      totalCount
      nodes {
        title
        path
        portalType
      }
    }
  }
}
`,
  `query Search($text: String = "content") {
  search(text: $text, first: 5) {
    totalCount
    nodes {
      title
      path
    }
    facets {
      portalType {
        value
        count
      }
    }
  }
}
`,
  `query Latest {
  search(
    where: { reviewState: { eq: "published" }, path: { under: "/" } }
    orderBy: [{ modified: DESC }]
    first: 5
  ) {
    nodes {
      title
      modified
      breadcrumbs {
        title
      }
      blocks {
        type
        text
      }
    }
    pageInfo {
      hasNextPage
      endCursor
    }
  }
}
`,
  `query Images {
  search(where: { portalType: { eq: "Image" } }, first: 3) {
    nodes {
      title
      ... on Image {
        image {
          srcset
          placeholder
          scale(name: "preview") {
            url
            width
            height
          }
        }
      }
    }
  }
}
`,
  `query Model {
  model {
    types {
      graphqlName
      fields {
        graphqlName
        kind
      }
    }
  }
}
`,
];
