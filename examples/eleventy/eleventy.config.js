import { fileURLToPath } from 'node:url';
import { HtmlBasePlugin } from '@11ty/eleventy';
import plone from 'dexgate/eleventy';
import { toc } from './blocks.js';
import { viewsOf } from './views.js';

// Eleventy's usual port, 8080, is also Plone's.
const port = 8081;
const site = new URL(process.env.SITE_URL || `http://localhost:${port}`);
const siteUrl = site.href.replace(/\/$/, '');

export default function (eleventy) {
  eleventy.addPlugin(plone, {
    baseUrl: process.env.PLONE_URL ?? 'http://127.0.0.1:4000',
    token: process.env.PLONE_TOKEN,
    frontendUrl: siteUrl,
    expansions: ['translations'],
    blocks: [toc],
  });
  // Makes the path prefix apply to every link and image.
  eleventy.addPlugin(HtmlBasePlugin);
  eleventy.setServerOptions({ port });
  eleventy.addGlobalData('siteUrl', siteUrl);
  eleventy.addFilter('views', (items) => viewsOf(items, siteUrl));
  eleventy.addPassthroughCopy('src/style.css');
  eleventy.addPassthroughCopy('src/search.js');
  eleventy.addPassthroughCopy({
    [fileURLToPath(import.meta.resolve('dexgate/blocks.css'))]: 'blocks.css',
  });
}

export const config = { dir: { input: 'src' }, pathPrefix: site.pathname };
