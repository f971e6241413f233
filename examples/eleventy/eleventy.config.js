import { HtmlBasePlugin } from '@11ty/eleventy';
import plone from 'dexgate/eleventy';

export default function (eleventy) {
  eleventy.addPlugin(plone, {
    baseUrl: process.env.PLONE_URL ?? 'http://127.0.0.1:4000',
    token: process.env.PLONE_TOKEN,
  });
  // Makes `--pathprefix` apply to every link and image.
  eleventy.addPlugin(HtmlBasePlugin);
  eleventy.addFilter('news', (items) =>
    items
      .filter(({ _type }) => _type === 'News Item')
      .sort((a, b) => (b.effective ?? '').localeCompare(a.effective ?? '')),
  );
  eleventy.addPassthroughCopy('src/style.css');
}

export const config = { dir: { input: 'src' } };
