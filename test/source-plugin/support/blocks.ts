import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import sharp from 'sharp';
import { onTestFinished } from 'vitest';
import { inlineFile } from '../../support/files.ts';

/** The two fields of a page, or of a container, that holds these blocks. */
export function holding(...list) {
  const blocks = Object.fromEntries(list.map((block, at) => [`b${at}`, block]));
  return { blocks, blocks_layout: { items: Object.keys(blocks) } };
}

export const slate = (text, type = 'p') => ({
  '@type': 'slate',
  value: [{ type, children: [{ text }] }],
});

export const row = (i, operation, v?) => ({
  i,
  o: `plone.app.querystring.operation.${operation}`,
  v,
});

export const listing = (query, more = {}) => ({
  '@type': 'listing',
  querystring: { query, sort_on: 'sortable_title', ...more },
});

export async function photo(background: string, width = 200) {
  const create = { width, height: width / 2, channels: 3 as const, background };
  return inlineFile(await sharp({ create }).jpeg().toBuffer(), 'photo.jpg', 'image/jpeg');
}

/** Fills up with the path of each search for a listing, until the test ends. */
export function listingRequests(): string[] {
  const paths: string[] = [];
  const note = ({ request }) => {
    if (request.path.endsWith('/@querystring-search')) paths.push(request.path);
  };
  subscribe('undici:request:create', note);
  onTestFinished(() => void unsubscribe('undici:request:create', note));
  return paths;
}
