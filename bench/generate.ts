// A seeded site in plone.exportimport's format: nested folders, 250-word pages, tags, relations.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function generator(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const SYLLABLES = 'ba de fi go ku la me ni po ru sa te vi wo zu'.split(' ');
const PER_FOLDER = 20;

const uidOf = (path: string): string => createHash('md5').update(path).digest('hex');

/** Writes `count` published items below the root. Returns their paths. */
export function generateSite(folder: string, count: number): string[] {
  const random = generator(1);
  // Skewed, so that a few words are common and most are rare.
  const word = (): string =>
    Array.from({ length: 3 }, () => SYLLABLES[random(random(SYLLABLES.length) + 1)]).join('');
  const words = (length: number): string => Array.from({ length }, word).join(' ');
  const paths: string[] = [];
  const relations: object[] = [];

  for (let index = 0; index < count; index++) {
    const parent = paths[Math.floor(index / PER_FOLDER) - 1] ?? '';
    const path = `${parent}/item-${index}`;
    const isFolder = (index + 1) * PER_FOLDER < count;
    const time = `${new Date(Date.UTC(2024, 0, 1) + index * 60_000).toISOString().slice(0, 19)}+00:00`;
    const data = {
      '@id': path,
      '@type': isFolder ? 'Folder' : 'Document',
      UID: uidOf(path),
      id: `item-${index}`,
      title: words(4),
      description: words(15),
      subjects: [`tag-${random(30)}`],
      language: 'en',
      review_state: 'published',
      created: time,
      modified: time,
      effective: time,
      ...(!isFolder && {
        text: { 'content-type': 'text/html', encoding: 'utf-8', data: `<p>${words(250)}</p>` },
      }),
    };
    mkdirSync(join(folder, 'content', data.UID), { recursive: true });
    writeFileSync(join(folder, 'content', data.UID, 'data.json'), JSON.stringify(data));
    if (index % 10 === 9)
      relations.push({
        from_attribute: 'relatedItems',
        from_uuid: data.UID,
        to_uuid: uidOf(paths[random(index)] ?? ''),
      });
    paths.push(path);
  }
  const files = paths.map((path) => `${uidOf(path)}/data.json`);
  writeFileSync(
    join(folder, 'content', '__metadata__.json'),
    JSON.stringify({ __version__: '1.0.0', _data_files_: files }),
  );
  writeFileSync(join(folder, 'relations.json'), JSON.stringify(relations));
  return paths;
}
