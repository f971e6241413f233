import { expect, test } from 'vitest';
import { exportOf, html, inlineFile, relation } from '../support/files.ts';
import { startSite } from '../support/site.ts';
import { holding, listing, photo, row, slate } from './support/blocks.ts';
import { expectSamePages } from './support/same-pages.ts';

const to = (name, rest = '') => `../resolveuid/uid-${name}${rest}`;
const browsed = (name) => [{ '@id': to(name), title: `Copy of ${name}` }];
const link = (url) => ({ type: 'link', data: { url }, children: [{ text: 'link' }] });
const teaser = (name) => ({ '@type': 'teaser', href: browsed(name), title: `Copy of ${name}` });
const EVERYTHING = [row('portal_type', 'selection.none', ['File'])];

const BLOCKS = [
  ...['title', 'description', 'toc', 'separator', 'listing'].map((type) => ({ '@type': type })),
  slate('A <heading>', 'h2'),
  {
    '@type': 'slate',
    value: [
      {
        type: 'p',
        children: [
          to('news', '?a=1#b'),
          to('draft'),
          to('film', '/@@download/file'),
          '/event',
          '/contact-form',
          '/draft',
          '#a',
          'mailto:a@example.org',
        ].map(link),
      },
    ],
  },
  { '@type': 'image', url: to('photo'), alt: 'Pier', title: 'Caption', href: browsed('news') },
  { '@type': 'gridBlock', ...holding(...['news', 'draft', 'linked', 'away'].map(teaser)) },
  { '@type': 'accordion', data: holding({ title: 'Panel', ...holding(slate('Inside')) }) },
  { ...teaser('draft'), href: [{ '@id': '/draft', title: 'Copy of draft' }] },
  { '@type': '__button', title: 'Go', href: browsed('draft') },
  { '@type': 'video', url: to('film') },
  { '@type': 'video', url: 'https://www.youtube.com/watch?v=abcdefghijk' },
  {
    '@type': 'html',
    html: `<img src="${to('photo', '/@@images/image/thumb')}"><script>1</script>`,
  },
  { '@type': 'slider', slides: [{ title: 'Slide', href: browsed('news') }] },
  { '@type': 'mystery', text: 'Words', link: to('event') },
  { ...listing(EVERYTHING, { b_size: 5 }), variation: 'summary' },
  { '@type': 'search', query: { query: EVERYTHING, sort_on: 'getId', sort_order: 'descending' } },
];

test('an entry has the same body as the server gives', async () => {
  const when = { start: '2030-06-01T22:30:00Z', end: '2030-06-02T01:00:00Z', location: 'Hall' };
  const items = {
    '/photo': { '@type': 'Image', image: await photo('navy') },
    '/film': { '@type': 'File', file: inlineFile('bytes', 'film.mp4', 'video/mp4') },
    '/draft': { review_state: 'private' },
    '/away': { '@type': 'Link', remoteUrl: 'https://elsewhere.example/' },
    '/linked': { head_title: 'Kicker' },
    '/event': { '@type': 'Event', ...when, ...holding({ '@type': 'eventMetadata' }) },
    '/news': {
      ...{ '@type': 'News Item', image: await photo('red'), effective: '2024-02-01T23:30:00Z' },
      text: html(`<h2>Old</h2><p><img src="${to('photo')}" data-scale="mini"></p>`),
    },
    '/page': { description: 'About', ...holding(...BLOCKS) },
    '/page/child': {},
  };
  const relations = [relation('/linked', 'preview_image_link', '/photo')];
  const settings = { timeZone: 'Europe/Berlin', languages: ['de'] };
  const site = await startSite(exportOf(items, { 'relations.json': relations }), { settings });
  const { data } = await expectSamePages(site);
  expect(data('/page/')._body.html).toMatch(/<picture>.*<video.*<iframe.*dx-results/s);
  expect(data('/page/')._body.html).not.toMatch(new RegExp(`Copy of draft|${site.url}`));
  expect(data('/linked/')._image.sources).toEqual(data('/photo/').image.sources);
});
