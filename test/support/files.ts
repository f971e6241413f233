import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

const scratch = mkdtempSync(join(tmpdir(), 'dexgate-test-'));
export const cleanUps = [];

afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
  rmSync(scratch, { recursive: true, force: true });
});

export const tempFolder = () => mkdtempSync(join(scratch, 'x'));

/** Writes a folder of files. A value that is neither text nor bytes is written as JSON. */
export function folderOf(files) {
  const folder = tempFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const raw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(folder, name), raw ? content : JSON.stringify(content));
  }
  return folder;
}

export const uid = (path) => (path === '/' ? 'root' : `uid${path.replace(/[^a-z0-9]/gi, '-')}`);

/** A plone.exportimport folder. `items` maps paths to what differs from a published page. */
export function exportOf(items, { metadata = {}, ...files } = {}) {
  const entries = Object.entries({ '/': {}, ...items }).map(([path, data]) => [
    `${uid(path)}/data.json`,
    {
      '@id': path === '/' ? '/Plone' : path,
      '@type': path === '/' ? 'Plone Site' : 'Document',
      UID: uid(path),
      title: path.split('/').at(-1),
      review_state: path === '/' ? null : 'published',
      created: '2024-01-01T00:00:00+00:00',
      ...data,
    },
  ]);
  return folderOf({
    ...Object.fromEntries(entries.map(([name, data]) => [`content/${name}`, data])),
    'content/__metadata__.json': { _data_files_: entries.map(([name]) => name), ...metadata },
    ...files,
  });
}

export const inlineFile = (content, filename, type) => ({
  data: Buffer.from(content).toString('base64'),
  encoding: 'base64',
  filename,
  'content-type': type,
});

export const html = (data) => ({ data, 'content-type': 'text/html', encoding: 'utf-8' });

export const relation = (from, name, to) => ({
  from_attribute: name,
  from_uuid: uid(from),
  to_uuid: uid(to),
});
