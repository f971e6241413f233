import { Eyebrow } from './cards';
import { DateTime } from './date-time';
import { Download } from './download';
import { SafeLink } from './safe-link';

export function ItemHeader({ item, linkTarget, isHome, children }) {
  const { title, description, start, end, location, whole_day, file, subjects } = item;
  return (
    <header className={isHome ? 'masthead home' : 'masthead'}>
      <div className="shell">
        {children}
        <Eyebrow item={item} withDate={!start} />
        <h1>{title || item._id}</h1>
        {description && <p className="summary">{description}</p>}
        {(start || location) && (
          <dl className="facts">
            {start && (
              <Fact label="Starts">
                <DateTime value={start} withTime={!whole_day} />
              </Fact>
            )}
            {end && (
              <Fact label="Ends">
                <DateTime value={end} withTime={!whole_day} />
              </Fact>
            )}
            {location && <Fact label="Where">{location}</Fact>}
          </dl>
        )}
        {subjects?.length > 0 && (
          <ul className="tags" aria-label="Tags">
            {[...new Set(subjects)].map((subject) => (
              <li key={subject}>{subject}</li>
            ))}
          </ul>
        )}
        {file?.publicURL && <Download className="button" file={file} />}
        {linkTarget && (
          <SafeLink className="button" href={linkTarget}>
            {linkTarget}
          </SafeLink>
        )}
      </div>
    </header>
  );
}

function Fact({ label, children }) {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}
