import { graphql } from 'gatsby';
import { DateTime } from './date-time';
import { imageOf, Picture } from './picture';
import { SafeLink } from './safe-link';

/** What sets an item apart from a plain page: its type, and its date if that matters. */
export function Eyebrow({ item, withDate = true }) {
  if (['Document', 'Folder', 'Plone Site', 'LRF'].includes(item._type)) return null;
  const date = item.start ?? (item._type === 'News Item' ? item.effective : null);
  return (
    <p className="eyebrow">
      <span>{item._type.split('.').at(-1).replaceAll('_', ' ')}</span>
      {date && withDate && <DateTime value={date} />}
    </p>
  );
}

export function Card({ href, title, description, image, className = '', children }) {
  return (
    <article className={`card ${className}`}>
      <Picture image={image} sizes="(max-width: 45rem) 100vw, 36rem" />
      <div className="card-body">
        {children}
        <h3>
          <SafeLink href={href}>{title}</SafeLink>
        </h3>
        {description && <p>{description}</p>}
      </div>
    </article>
  );
}

export function CardSection({ title, items }) {
  if (items.length === 0) return null;
  return (
    <section className="wide card-section">
      {title && <h2>{title}</h2>}
      <div className="cards">
        {items.map((item) => (
          <Card
            key={item.id}
            href={item._path}
            title={item.title || item._id}
            description={item.description}
            image={imageOf(item)}
          >
            <Eyebrow item={item} />
          </Card>
        ))}
      </div>
    </section>
  );
}

export const fragment = graphql`
  fragment Card on PloneContent {
    id
    _id
    _path
    _type
    title
    description
    effective
    start
    image { ...Picture }
    preview_image { ...Picture }
    preview_image_link { node { image { ...Picture } } }
  }
`;
