// A site on which requests can be costly: wide folders, long pages, blocks, links and many tags.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER_SIZE = 1000;

const pathOf = (at) => `/f${Math.floor(at / FOLDER_SIZE)}/p${at}`;
const uidOf = (at) => String(at).padStart(32, 'a');
const words = (at, count) =>
  Array.from({ length: count }, (_, n) => `harbour${(at * 7 + n * n) % 500}`).join(' ');

const BLOCKS = (at) => ({
  text: { '@type': 'slate', value: [{ type: 'p', children: [{ text: words(at, 100) }] }] },
  teaser: { '@type': 'teaser', href: [{ '@id': `../resolveuid/${uidOf(at % 10)}` }] },
  listing: {
    '@type': 'listing',
    querystring: {
      query: [
        { i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['Document'] },
      ],
      sort_on: 'sortable_title',
    },
  },
});

const page = (at) => ({
  '@id': pathOf(at),
  '@type': 'Document',
  UID: uidOf(at),
  title: `Page ${(at * 7919) % 100_003}`,
  description: words(at, 12),
  review_state: 'published',
  effective: new Date(1.6e12 + ((at * 7919) % 100_003) * 1e6).toISOString(),
  subjects: [`tag${at % 3000}`, `tag${at % 7}`],
  text: {
    'content-type': 'text/html',
    data: `<p>${words(at, at % 500 === 0 ? 20_000 : 200)} <a href="resolveuid/${uidOf(at % 10)}">more</a></p>`,
  },
  blocks: BLOCKS(at),
  blocks_layout: { items: ['text', 'teaser', 'listing'] },
});

/** Writes an export of `count` pages into `folder`. */
export function writeHeavySite(folder, count) {
  for (let first = 0; first < count; first += FOLDER_SIZE) {
    const id = `f${first / FOLDER_SIZE}`;
    const pages = Array.from({ length: Math.min(FOLDER_SIZE, count - first) }, (_, at) =>
      page(first + at),
    );
    const top = { '@id': `/${id}`, '@type': 'Folder', title: id, review_state: 'published' };
    writeFileSync(join(folder, `${id}.json`), JSON.stringify([top, ...pages]));
  }
  return folder;
}
