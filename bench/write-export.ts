import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BenchItem, uidOf } from './site.ts';

/** Writes the items in plone.exportimport's format. */
export function writeExport(folder: string, items: Iterable<BenchItem>): void {
  const [files, relations] = [[] as string[], [] as object[]];
  for (const item of items) {
    const time = item.effective.replace('.000Z', '+00:00');
    const data = {
      '@id': item.path,
      '@type': item.type,
      UID: item.uid,
      id: item.shortName,
      title: item.title,
      description: item.description,
      subjects: [item.tag],
      language: 'en',
      review_state: item.state,
      created: time,
      modified: time,
      effective: time,
      text: { 'content-type': 'text/html', encoding: 'utf-8', data: item.html },
    };
    mkdirSync(join(folder, 'content', item.uid), { recursive: true });
    writeFileSync(join(folder, 'content', item.uid, 'data.json'), JSON.stringify(data));
    files.push(`${item.uid}/data.json`);
    if (item.related)
      relations.push({
        from_attribute: 'relatedItems',
        from_uuid: item.uid,
        to_uuid: uidOf(item.related),
      });
  }
  writeFileSync(
    join(folder, 'content', '__metadata__.json'),
    JSON.stringify({ __version__: '1.0.0', _data_files_: files }),
  );
  writeFileSync(join(folder, 'relations.json'), JSON.stringify(relations));
}
