import { graphql } from 'gatsby';
import { Body, titleIn } from '../components/body';
import { Breadcrumbs } from '../components/breadcrumbs';
import { CardSection } from '../components/cards';
import { Details } from '../components/details';
import { Facts } from '../components/facts';
import { ItemHeader } from '../components/item-header';
import { Layout } from '../components/layout';
import { PageHead } from '../components/page-head';

export default function ItemPage({ data: { item, breadcrumbs, navigation }, pageContext }) {
  const { _body, _site, subjects } = item;
  const has = (type) => _body.blocks.some((block) => block.type === type);
  const hasTitle = Boolean(titleIn(_body.blocks));
  const isCollection = item._type === 'Collection';
  // The images in a page of blocks were uploaded for those blocks.
  const isMaterial = (node) =>
    node._type === 'Image' && _body.blocks.length > 0 && !has('richText');
  const contents = item.nodes.filter(
    (node) => isCollection || !(node.exclude_from_nav || isMaterial(node)),
  );
  const facts = <Facts item={item} has={has} {...pageContext} />;

  return (
    <Layout site={_site} menu={navigation.items} path={pageContext.itemPath}>
      <Breadcrumbs items={breadcrumbs.items} />
      {!hasTitle && (
        <div className="dx-body">
          <ItemHeader item={item} has={has} />
          {facts}
        </div>
      )}
      <Body blocks={_body.blocks} />
      <div className="dx-body">
        {hasTitle && facts}
        <Details details={pageContext.details} />
        {subjects?.length > 0 && (
          <ul className="tags" aria-label="Tags">
            {[...new Set(subjects)].map((subject) => (
              <li key={subject}>{subject}</li>
            ))}
          </ul>
        )}
        {!has('listing') && (
          <CardSection
            title={isCollection ? 'Results' : 'In this section'}
            items={contents}
            site={_site}
          />
        )}
        <CardSection title="Related" items={item.relatedNodes} site={_site} />
      </div>
    </Layout>
  );
}

export function Head({ data: { item } }) {
  return <PageHead site={item._site} language={item.language?.token} seo={item._seo} />;
}

export const query = graphql`
  query ItemPage($id: String!, $itemPath: String!) {
    item: ploneContent(id: { eq: $id }) {
      ...Body
      _id
      _type
      title
      description
      effective
      subjects
      language { token }
      image { src: publicURL srcset: srcSet width height }
      image_caption
      file { publicURL filename size }
      ...EventDate
      _schedule { occurrences(first: 4) { start end startDate endDate wholeDay openEnd timeZone } }
      location
      nodes { ...Card exclude_from_nav }
      relatedNodes { ...Card }
      _site { title timeZone language }
      _seo { title canonical jsonLd alternates { language url } meta { name property content } }
    }
    breadcrumbs: ploneBreadcrumbs(_path: { eq: $itemPath }) { items { _path title } }
    navigation: ploneNavigation(_path: { eq: $itemPath }) { items { _path title node { id } } }
  }
`;
