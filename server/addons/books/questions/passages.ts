// The passages of a book, and their vectors, which follow the change log.
import { hash } from 'node:crypto';
import type { Content, Resync, SeenChange, SiteApi, SiteReader } from '../../../addon.ts';
import type { Embedder } from './models.ts';

export const PASSAGE_TYPES = ['Chapter', 'Paragraph', 'TableBlock'];

/** Small models read about 250 tokens. */
const WORDS_PER_PASSAGE = 120;
const TEXTS_PER_REQUEST = 16;

type Vectors = { revision: string; digest: string; model: string; vectors: string[] };

export function passagesOf(item: Content): string[] {
  const words = `${item.description} ${item.text('text')}`.split(/\s+/).filter(Boolean);
  return Array.from({ length: Math.ceil(words.length / WORDS_PER_PASSAGE) }, (_, at) =>
    words.slice(at * WORDS_PER_PASSAGE, (at + 1) * WORDS_PER_PASSAGE).join(' '),
  );
}

export function unit(vector: number[]): Float32Array {
  const length = Math.hypot(...vector) || 1;
  return Float32Array.from(vector, (value) => value / length);
}

const keyOf = (uid: string): string => `vectors/${uid}`;

/** One for each passage. None while they are out of date. */
export function vectorsOf(site: SiteReader, item: Content, model: string): Float32Array[] {
  const known = site.stored(keyOf(item.uid)) as Vectors | undefined;
  return known?.revision === item.revision && known.model === model
    ? known.vectors.map(
        (text) => new Float32Array(Uint8Array.from(Buffer.from(text, 'base64')).buffer),
      )
    : [];
}

/** What an author has kept from the book's readers goes to no model. */
export function isShared(site: SiteReader, item: Content | undefined): boolean {
  if (item?.portalType === 'Book') return item.value('rag_enabled') === true;
  return item !== undefined && item.reviewState !== 'private' && isShared(site, site.parent(item));
}

async function refresh(site: SiteApi, uid: string, embedder: Embedder): Promise<void> {
  const [item, known] = [site.get(uid), site.stored(keyOf(uid)) as Vectors | undefined];
  const texts =
    item && isShared(site, item) ? passagesOf(item).map((text) => `${item.title}: ${text}`) : [];
  if (!item || texts.length === 0)
    return known && site.edit((editor) => editor.store(keyOf(uid), undefined));
  const digest = hash('sha1', JSON.stringify([embedder.name, texts]), 'base64');
  if (known?.digest === digest && known.revision === item.revision) return;
  const vectors = known?.digest === digest ? known.vectors : [];
  while (vectors.length < texts.length)
    for (const vector of await embedder.embed(
      texts.slice(vectors.length, vectors.length + TEXTS_PER_REQUEST),
    ))
      vectors.push(Buffer.from(unit(vector).buffer).toString('base64'));
  const entry: Vectors = { revision: item.revision, digest, model: embedder.name, vectors };
  await site.edit((editor) => editor.store(keyOf(uid), entry));
}

export async function followChanges(
  changes: (SeenChange | Resync)[],
  site: SiteApi,
  embedder: Embedder,
): Promise<void> {
  const isNewModel = site.stored('model') !== embedder.name;
  const folders = changes.flatMap(({ uid = '', portalType = '' }) =>
    ['Book', 'Chapter'].includes(portalType) ? (site.get(uid)?.path ?? []) : [],
  );
  const path =
    isNewModel || changes.some(({ kind }) => kind === 'resync') ? ['/'] : [...new Set(folders)];
  const within = path.length > 0 ? site.search({ portal_type: PASSAGE_TYPES, path }).items : [];
  const changed = changes.filter(({ portalType = '' }) => PASSAGE_TYPES.includes(portalType));
  for (const uid of new Set([...changed, ...within].flatMap((one) => one.uid ?? []))) {
    site.setting.closing.throwIfAborted();
    await refresh(site.afresh(), uid, embedder);
  }
  if (isNewModel) await site.edit((editor) => editor.store('model', embedder.name));
}
