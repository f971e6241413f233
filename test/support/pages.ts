// Pages of blocks, written as briefly as a test can.
import sharp from 'sharp';
import { inlineFile, uid } from './files.ts';

export const layoutOf = (...blocks) => ({
  blocks: Object.fromEntries(blocks.map((block, at) => [`b${at}`, block])),
  blocks_layout: { items: blocks.map((_, at) => `b${at}`) },
});

export const node = (type, ...children) => ({
  type,
  children: children.map((child) => (typeof child === 'string' ? { text: child } : child)),
});

export const slate = (...nodes) => ({
  '@type': 'slate',
  value: nodes.map((one) => (typeof one === 'string' ? node('p', one) : one)),
});

export const to = (path) => `../resolveuid/${uid(path)}`;

/** What Volto's object browser stores. */
export const picked = (path, copies) => [{ '@id': to(path), ...copies }];

const png = await sharp({ create: { width: 900, height: 600, channels: 3, background: 'navy' } })
  .png()
  .toBuffer();

export const PICTURE = inlineFile(png, 'pier.png', 'image/png');

/** What blocks can point at. Everything about the hidden ones says "secret". */
export const TARGETS = {
  '/pier.png': { '@type': 'Image', review_state: null, image: PICTURE },
  '/clip.mp4': {
    '@type': 'File',
    review_state: null,
    file: inlineFile('x', 'clip.mp4', 'video/mp4'),
  },
  '/news': { title: 'News', description: 'What is new', ...layoutOf() },
  '/news/one': {
    '@type': 'News Item',
    title: 'One',
    description: 'Apples',
    image: PICTURE,
    effective: '2024-03-01T23:30:00+00:00',
  },
  '/news/two': { '@type': 'News Item', title: 'Two', description: 'Pears' },
  '/news/three': { '@type': 'News Item', title: 'Three', description: 'Plums' },
  '/news/secret': { '@type': 'News Item', title: 'secret', review_state: 'private' },
  '/secret': { title: 'secret', description: 'secret', review_state: 'private' },
  '/secret/secret.png': {
    '@type': 'Image',
    review_state: null,
    image: { ...PICTURE, filename: 'secret.png' },
  },
};

export const NEWS = {
  query: [
    { i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['News Item'] },
  ],
  sort_on: 'sortable_title',
};

/** Gives the function that saves blocks as the page `/page` and reads its `_body` as a visitor. */
export const pageOn =
  (site) =>
  async (blocks, selection = 'html markdown text', fields = {}) => {
    const saved = await site.send('PATCH', '/page', { ...layoutOf(...[blocks].flat()), ...fields });
    if (saved.status !== 204) throw new Error(JSON.stringify(saved.body));
    const { content } = await site.query(`{ content(path: "/page") { _body { ${selection} } } }`);
    return content._body;
  };
