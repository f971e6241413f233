import { kindOf } from './cards';
import { DateTime } from './date-time';
import { Picture } from './picture';

/** For a page whose body has no title. `has` tells which blocks it does have. */
export function ItemHeader({ item, has }) {
  const { title, description, image, image_caption, effective, _type, _site } = item;
  return (
    <>
      <header className="dx-title">
        {kindOf(item) && <p className="dx-title__kicker">{kindOf(item)}</p>}
        <h1>{title || item._id}</h1>
        {description && !has('description') && <p className="dx-description">{description}</p>}
        {_type === 'News Item' && effective && (
          <p>
            <DateTime value={effective} timeZone={_site.timeZone} />
          </p>
        )}
      </header>
      {image && !has('leadimage') && (
        <figure className="lead">
          <Picture
            {...image}
            alt={_type === 'Image' ? title : ''}
            sizes="min(100vw, 720px)"
            eager
          />
          {image_caption && <figcaption>{image_caption}</figcaption>}
        </figure>
      )}
    </>
  );
}
