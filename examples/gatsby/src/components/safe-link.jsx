import { Link } from 'gatsby';

/** Editors can type anything as a URL. What is neither a path nor a known scheme is no link. */
export function SafeLink({ href, children, ...props }) {
  const url = typeof href === 'string' ? href : '';
  if (/^\/(?![/\\\s])/.test(url) && !url.includes('/static/plone-')) {
    return (
      <Link to={url} {...props}>
        {children}
      </Link>
    );
  }
  if (/^(https?:\/\/|mailto:|tel:|[#/])/i.test(url)) {
    return (
      <a href={url} {...props}>
        {children}
      </a>
    );
  }
  return <span {...props}>{children}</span>;
}
