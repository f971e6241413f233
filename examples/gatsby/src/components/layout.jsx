import { graphql, Link, useStaticQuery } from 'gatsby';
import 'dexgate/blocks.css';
import '../styles/base.css';
import '../styles/layout.css';
import '../styles/content.css';

export function Layout({ site, menu, path, children }) {
  const { calendar } = useStaticQuery(graphql`
    query CalendarLink {
      calendar: sitePage(component: { regex: "/calendar.jsx$/" }) { path }
    }
  `);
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
            {site.title}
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
          <strong>{site.title}</strong>
          {calendar && <Link to={calendar.path}>Calendar</Link>}
          <span>Written in Plone, built with Gatsby and Dexgate.</span>
        </div>
      </footer>
    </>
  );
}
