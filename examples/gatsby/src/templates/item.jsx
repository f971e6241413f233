import { graphql } from 'gatsby';
import { Blocks, topBlocks } from '../blocks/blocks';
import { PageProvider } from '../blocks/page';
import { Breadcrumbs } from '../components/breadcrumbs';
import { CardSection } from '../components/cards';
import { Details } from '../components/details';
import { ItemHeader } from '../components/item-header';
import { Layout, PageHead } from '../components/layout';
import { Picture } from '../components/picture';
import { RichText } from '../components/rich-text';

export default function ItemPage({ data, pageContext }) {
  const { item, site, breadcrumbs, navigation, listed } = data;
  const { itemPath, listings, details, linkTarget } = pageContext;
  const blocks = topBlocks(item);
  const has = (type) => blocks.some((block) => block['@type'] === type);
  const isCollection = item._type === 'Collection';
  // The images in a page of blocks were uploaded for those blocks.
  const isMaterial = (node) => node._type === 'Image' && has('slate');
  const contents = item.nodes.filter(
    (node) => isCollection || !(node.exclude_from_nav || isMaterial(node)),
  );
  const listsContents = blocks.some(
    (block) => block['@type'] === 'listing' && !block.querystring?.query?.length,
  );

  return (
    <Layout menu={navigation.items} path={itemPath}>
      <ItemHeader item={item} linkTarget={linkTarget} isHome={itemPath === '/'}>
        <Breadcrumbs items={breadcrumbs.items} />
      </ItemHeader>
      <div className="flow">
        {item.image?.publicURL && !has('leadimage') && (
          <figure className="figure lead">
            <Picture image={item.image} alt={item._type === 'Image' ? item.title : ''} eager />
            {item.image_caption && <figcaption>{item.image_caption}</figcaption>}
          </figure>
        )}
        <RichText html={item.text?.html} />
        <PageProvider item={item} rootUrl={site.id} listings={listings} listed={listed.nodes}>
          <Blocks blocks={blocks} />
        </PageProvider>
        <Details details={details} />
        {!listsContents && (
          <CardSection title={isCollection ? 'Results' : 'In this section'} items={contents} />
        )}
        <CardSection title="Related" items={item.relatedNodes} />
      </div>
    </Layout>
  );
}

export function Head({ data: { item } }) {
  return <PageHead title={item.title} description={item.description} lang={item.language?.token} />;
}

export const query = graphql`
  query ItemPage($id: String!, $itemPath: String!, $listed: [String]!) {
    item: ploneContent(id: { eq: $id }) {
      ...Card
      subjects
      language { token }
      text { html }
      image_caption
      file { publicURL filename size }
      end
      whole_day
      location
      blocks { _type config links { url href node { ...Card } } }
      nodes { ...Card exclude_from_nav }
      relatedNodes { ...Card }
    }
    site: ploneSite { id }
    breadcrumbs: ploneBreadcrumbs(_path: { eq: $itemPath }) { items { _path title } }
    navigation: ploneNavigation(_path: { eq: $itemPath }) { items { _path title node { id } } }
    listed: allPloneContent(filter: { id: { in: $listed } }) { nodes { ...Card } }
  }
`;
