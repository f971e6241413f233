const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8'%3E%3Ccircle cx='4' cy='4' r='3' fill='none' stroke='%230b6b63' stroke-width='2'/%3E%3C/svg%3E";

/** `seo` is an item's `_seo`. */
export function PageHead({ site, language, seo }) {
  const { title, canonical, alternates = [], meta, jsonLd } = seo;
  return (
    <>
      <html lang={(language || site.language).replace('_', '-')} />
      <title>{title === site.title ? title : `${title} · ${site.title}`}</title>
      <link rel="icon" href={ICON} />
      {canonical && <link rel="canonical" href={canonical} />}
      {alternates.map(({ language, url }) => (
        <link key={language} rel="alternate" hrefLang={language} href={url} />
      ))}
      {meta.map((tag) => (
        <meta key={tag.name ?? tag.property} {...tag} />
      ))}
      {jsonLd && <script type="application/ld+json" dangerouslySetInnerHTML={{ __html: jsonLd }} />}
    </>
  );
}
