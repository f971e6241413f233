import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { Client, cacheExchange, fetchExchange } from '@urql/core';

export const PAGE_QUERY = `
query Page($path: String!) {
  content(path: $path) {
    id
    _body {
      headings { level text anchor }
      blocks { ...Block ... on GridBlock { blocks { ...Block } } ... on AccordionBlock { panels { key title blocks { ...Block } } } }
    }
  }
}
fragment Block on BodyBlock {
  key type html data
  ... on TeaserBlock { title target { id title } image { url width } }
  ... on ListingBlock { results { nodes { id title } } }
}`;

const withoutTypenames = (data) =>
  JSON.parse(JSON.stringify(data, (key, value) => (key === '__typename' ? undefined : value)));

/** Fills each client's default cache with all the pages, and then reads them from it alone. */
export async function readFromCaches(site, paths) {
  const url = `${site.url}/graphql`;
  // Apollo cannot match a fragment on an interface without being told its types.
  const { __type } = await site.query('{ __type(name: "BodyBlock") { possibleTypes { name } } }');
  const possibleTypes = { BodyBlock: __type.possibleTypes.map(({ name }) => name) };
  const apollo = new ApolloClient({
    link: new HttpLink({ uri: url }),
    cache: new InMemoryCache({ possibleTypes }),
  });
  const urql = new Client({ url, exchanges: [cacheExchange, fetchExchange] });
  const query = gql(PAGE_QUERY);
  for (const path of paths) {
    await apollo.query({ query, variables: { path } });
    await urql.query(PAGE_QUERY, { path });
  }
  const cached = (read) => paths.map((path) => withoutTypenames(read({ path })));
  return {
    apollo: cached((variables) => apollo.readQuery({ query, variables })),
    urql: cached(
      (variables) => urql.readQuery(PAGE_QUERY, variables, { requestPolicy: 'cache-only' }).data,
    ),
  };
}
