import { html as xml } from 'dexgate/blocks';
import { getViews } from '../views';

export async function GET() {
  const urls = (await getViews())
    .filter(({ isInSitemap }) => isInSitemap)
    .map(({ seo, item: { modified } }) => {
      const lastmod = modified && xml`<lastmod>${modified}</lastmod>`;
      return xml`<url><loc>${seo.canonical}</loc>${lastmod}</url>\n`;
    });
  return new Response(`<?xml version="1.0" encoding="UTF-8"?>
${xml`<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls}</urlset>`}`);
}
