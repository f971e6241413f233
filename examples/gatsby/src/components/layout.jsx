import { graphql, Link, useStaticQuery } from 'gatsby';
import '../styles/base.css';
import '../styles/layout.css';
import '../styles/cards.css';
import '../styles/content.css';

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8'%3E%3Ccircle cx='4' cy='4' r='3' fill='none' stroke='%230b6b63' stroke-width='2'/%3E%3C/svg%3E";

function useSiteTitle() {
  const { ploneSite } = useStaticQuery(graphql`
    query SiteTitle { ploneSite { title } }
  `);
  return ploneSite.title || 'Home';
}

export function Layout({ menu, path, children }) {
  const siteTitle = useSiteTitle();
  const entries = menu.filter((entry) => entry.node);
  const current = entries.findLast(
    ({ _path }) => _path === path || (_path !== '/' && path.startsWith(_path)),
  );
  return (
    <>
      <a className="skip" href="#main">
        Skip to the content
      </a>
      <header className="bar">
        <div className="shell">
          <Link className="brand" to="/">
            {siteTitle}
          </Link>
          <nav aria-label="Main">
            {entries.map((entry) => (
              <Link
                key={entry._path}
                to={entry._path}
                className={entry === current ? 'current' : undefined}
              >
                {entry.title}
              </Link>
            ))}
          </nav>
        </div>
      </header>
      <main id="main">{children}</main>
      <footer className="footer">
        <div className="shell">
          <strong>{siteTitle}</strong>
          <span>Written in Plone, built with Gatsby and Dexgate.</span>
        </div>
      </footer>
    </>
  );
}

export function PageHead({ title, description, lang }) {
  const siteTitle = useSiteTitle();
  return (
    <>
      <html lang={lang || 'en'} />
      <title>{title && title !== siteTitle ? `${title} · ${siteTitle}` : siteTitle}</title>
      {description && <meta name="description" content={description} />}
      <link rel="icon" href={ICON} />
    </>
  );
}
