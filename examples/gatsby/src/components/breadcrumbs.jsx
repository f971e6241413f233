import { Link } from 'gatsby';

export function Breadcrumbs({ items }) {
  if (items.length === 0) return null;
  return (
    <nav className="breadcrumbs shell" aria-label="Breadcrumbs">
      <ol>
        {[{ _path: '/', title: 'Home' }, ...items].map(({ _path, title }) => (
          <li key={_path}>
            <Link to={_path}>{title}</Link>
          </li>
        ))}
      </ol>
    </nav>
  );
}
