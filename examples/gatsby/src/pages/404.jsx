import { graphql, Link } from 'gatsby';
import { Layout } from '../components/layout';
import { PageHead } from '../components/page-head';

export default function NotFoundPage({ data: { root, navigation } }) {
  return (
    <Layout site={root._site} menu={navigation.items} path="">
      <div className="dx-body">
        <h1>There is no such page</h1>
        <p className="dx-description">It may have moved, or it may not be public.</p>
        <p>
          <Link className="dx-action" to="/">
            Go to the home page
          </Link>
        </p>
      </div>
    </Layout>
  );
}

export function Head({ data: { root } }) {
  const seo = { title: 'Page not found', meta: [{ name: 'robots', content: 'noindex' }] };
  return <PageHead site={root._site} seo={seo} />;
}

export const query = graphql`
  query NotFoundPage {
    root: ploneContent(_path: { eq: "/" }) { _site { title language } }
    navigation: ploneNavigation(_path: { eq: "/" }) { items { _path title node { id } } }
  }
`;
