import { graphql, Link } from 'gatsby';
import { Layout, PageHead } from '../components/layout';

export default function NotFoundPage({ data }) {
  return (
    <Layout menu={data.navigation.items} path="">
      <header className="masthead">
        <div className="shell">
          <p className="eyebrow">404</p>
          <h1>There is no such page</h1>
          <p className="summary">It may have moved, or it may not be public.</p>
          <Link className="button" to="/">
            Go to the home page
          </Link>
        </div>
      </header>
    </Layout>
  );
}

export function Head() {
  return <PageHead title="Page not found" />;
}

export const query = graphql`
  query NotFoundPage {
    navigation: ploneNavigation(_path: { eq: "/" }) { items { _path title node { id } } }
  }
`;
