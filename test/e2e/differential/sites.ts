// The content that the differential tests make in Plone, and then export to Dexgate.
import sharp from 'sharp';
import { html } from '../../support/files.ts';

export const picture = async (width, height) => ({
  data: (
    await sharp({ create: { width, height, channels: 3, background: 'teal' } })
      .png()
      .toBuffer()
  ).toString('base64'),
  encoding: 'base64',
  filename: 'teal.png',
  'content-type': 'image/png',
});

export const textFile = (text) => ({
  data: btoa(text),
  encoding: 'base64',
  filename: 'notes.txt',
  'content-type': 'text/plain',
});

export const operation = (name) => `plone.app.querystring.operation.${name}`;

export const TAGS = ['amber', 'birch', 'cedar', 'Süd'];
export const WORDS = ['harbour', 'lantern', 'meadow', 'orchard', 'quarry'];
export const FOLDERS = ['/archive', '/archive/north', '/archive/north/deep', '/archive/south'];

/** Noon, so that no test depends on the hour at which it runs. */
export const inDays = (days) =>
  `${new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10)}T12:00:00+00:00`;

/** Enough variety for random queries. No two items share a title or a date. */
async function archive(add) {
  for (const [n, path] of FOLDERS.entries())
    await add(path, 'Folder', { effective: inDays(-200 - n) });
  for (let n = 0; n < 36; n++) {
    const type = ['Document', 'News Item', 'Event'][n % 3];
    const fields = {
      title: `${['Part', 'élan', 'Zone'][(n >> 1) % 3]} ${(n * 7) % 36} ${WORDS[n % 5]}`,
      description: `About the ${WORDS[(n >> 1) % 5]}`,
      text: html(`<p>Beside a ${WORDS[(n >> 2) % 5]}.</p>`),
      subjects: TAGS.filter((_, at) => (n >> at) & 1),
      creators: n % 4 ? ['manager'] : ['editor', 'manager'],
      exclude_from_nav: n % 7 === 0,
      effective: inDays(n % 11 === 10 ? n : -2 - ((n * 5) % 36) * 3),
      expires: n % 5 === 0 ? inDays(n === 15 ? -1 : 50 + n) : null,
      ...(type === 'Event' && { start: inDays(n - 18), end: inDays(2 * n - 16) }),
    };
    await add(`${FOLDERS[n % 4]}/item-${n}`, type, fields, n % 8 === 5 ? 'private' : 'published');
  }
}

export async function classicSite({ add, send }) {
  await send('POST', '/@addons/plone.restapi/install', {});
  await send('POST', '/@groups', { groupname: 'crew', title: 'The crew', users: ['member'] });
  await add('/news', 'Folder', { description: 'What is new', nextPreviousEnabled: true });
  await add('/media', 'Folder', { exclude_from_nav: true });
  const photo = await add('/media/photo.png', 'Image', { image: await picture(300, 200) }, null);
  await add('/media/notes.txt', 'File', { file: textFile('Some notes') }, null);
  const about = await add('/about', 'Document', {
    subjects: ['amber'],
    text: html(`<p>Us.</p><img src="../resolveuid/${photo.UID}/@@images/image/thumb" alt="Teal"/>`),
  });
  await add('/news/launch', 'News Item', {
    description: 'We have begun',
    image: await picture(90, 120),
    image_caption: 'Teal',
    relatedItems: [about.UID],
    text: html(`<p>Read <a href="../resolveuid/${about.UID}">about us</a>.</p>`),
  });
  await add('/news/party', 'Event', {
    start: '2031-05-01T18:00:00+00:00',
    end: '2031-05-01T23:00:00+00:00',
    location: 'Quay 4',
  });
  await add('/news/elsewhere', 'Link', { remoteUrl: 'https://example.org/' });
  await add('/drafts', 'Folder', {}, 'private');
  const plan = await add('/drafts/plan', 'Document', { relatedItems: [about.UID] }, 'private');
  await add('/drafts/leaflet', 'Document', { relatedItems: [plan.UID] });
  await add('/latest', 'Collection', {
    query: [{ i: 'portal_type', o: operation('selection.any'), v: ['News Item'] }],
    sort_on: 'sortable_title',
  });
  await send('POST', '/about/@aliases', { items: [{ path: '/about-us' }] });
  await archive(add);
}

export const blocksOf = (blocks) => ({ blocks, blocks_layout: { items: Object.keys(blocks) } });

export const slate = (text, url) => ({
  '@type': 'slate',
  plaintext: text,
  value: [{ type: 'p', children: [{ type: 'link', data: { url }, children: [{ text }] }] }],
});

export async function voltoSite({ add, url }) {
  await add('/photo.png', 'Image', { image: await picture(300, 200) }, null);
  await add('/story', 'News Item', {
    description: 'Told briefly',
    head_title: 'Kicker',
    preview_image_link: `${url}/photo.png`,
  });
  await add('/guide', 'Document', {
    nav_title: 'Start here',
    ...blocksOf({
      t: { '@type': 'title' },
      s: slate('A lighthouse', `${url}/story`),
      i: { '@type': 'image', url: `${url}/photo.png`, alt: 'Teal' },
      e: { '@type': 'teaser', href: [{ '@id': `${url}/story` }], overwrite: false },
    }),
  });
  await add('/guide/first', 'Document', blocksOf({ s: slate('A windmill', '/guide') }));
}

export async function multilingualSite({ add, send }) {
  await send('POST', '/@addons/plone.restapi/install', {});
  await send('PATCH', '/@controlpanels/language', { available_languages: ['en', 'de'] });
  await send('POST', '/@addons/plone.app.multilingual/install', {});
  for (const path of ['/en/one', '/en/two', '/de/eins', '/de/zwei'])
    await add(path, 'Document', { language: path.slice(1, 3) });
  await send('POST', '/en/one/@translations', { id: '/de/eins' });
}
