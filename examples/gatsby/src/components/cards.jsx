import { graphql } from 'gatsby';
import { DateTime, eventDate } from './date-time';
import { Picture } from './picture';
import { SafeLink } from './safe-link';

/** What sets an item apart from a plain page. */
export function kindOf({ _type }) {
  const isPlain = ['Document', 'Folder', 'Plone Site', 'LRF'].includes(_type);
  return isPlain ? null : _type.split('.').at(-1).replaceAll('_', ' ');
}

/** It has the classes of dexgate/blocks.css, so it looks like the cards in a page's blocks. */
export function Card({ link, kicker, title, description, label, children, ...props }) {
  const { image, imageUrl, sizes, eager, Heading = 'h3' } = props;
  return (
    <li className="dx-card">
      {(image || imageUrl) && (
        <div className="dx-card__picture">
          <Picture src={imageUrl} {...image} sizes={sizes} eager={eager} />
        </div>
      )}
      <div className="dx-card__words">
        {kicker && <p className="dx-card__kicker">{kicker}</p>}
        {title && (
          <Heading className="dx-card__title">
            <SafeLink href={link}>{title}</SafeLink>
          </Heading>
        )}
        {children}
        {description && <p className="dx-card__description">{description}</p>}
        {label && <p className="dx-card__label">{label}</p>}
      </div>
    </li>
  );
}

export function CardSection({ title, items, site }) {
  if (items.length === 0) return null;
  return (
    <section className="dx-listing cards">
      <h2 className="dx-headline">{title}</h2>
      <ul className="dx-results dx-results--grid">
        {items.map((item) => {
          const published = item._type === 'News Item' && item.effective;
          const date =
            eventDate(item) ||
            (published && <DateTime value={published} timeZone={site.timeZone} />);
          return (
            <Card
              key={item.id}
              link={item._path}
              kicker={kindOf(item)}
              title={item.title || item._id}
              description={item.description}
              image={item._image}
              sizes="(min-width: 640px) min(33vw, 400px), 100vw"
            >
              {date && <p className="dx-card__date">{date}</p>}
            </Card>
          );
        })}
      </ul>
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
    ...EventDate
    _image { src srcset width height sources { type srcset } }
  }
`;
