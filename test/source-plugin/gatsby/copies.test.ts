import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { exportOf } from '../../support/files.ts';
import { startSite } from '../../support/site.ts';
import { holding, photo } from '../support/blocks.ts';
import { fakeGatsby } from '../support/fake-gatsby.ts';

const filesIn = (folder: string, name: RegExp) =>
  existsSync(folder) ? readdirSync(folder, { recursive: true }).filter((f) => name.test(f)) : [];

test('a picture is encoded only if a query names it, and goes offline with its item', async () => {
  const site = await startSite(
    exportOf({
      '/news': { '@type': 'News Item', image: await photo('navy') },
      '/spare': { '@type': 'News Item', image: await photo('red') },
      '/page': holding({ '@type': 'teaser', href: [{ '@id': '../resolveuid/uid-news' }] }),
    }),
  );
  const { start, directory } = await fakeGatsby();
  const { queries, finish } = await start({ baseUrl: site.url });
  const ask = await queries({ inWorker: true });
  const { _body } = await ask(`${site.url}/page`, '_body { html }');
  expect(filesIn(directory, /encoded/)).toEqual([]);

  await finish();
  const urls = [...new Set(_body.html.match(/\/static\/[^ "]+/g))];
  const formatOf = async (url) => (await sharp(join(directory, 'public', url)).metadata()).format;
  const formats = await Promise.all(urls.map(formatOf));
  expect(formats).toEqual(['heif', 'heif', 'webp', 'webp', 'jpeg', 'jpeg']);
  expect(filesIn(join(directory, '.cache'), /\.avif$/)).toHaveLength(2);
  expect(filesIn(join(directory, 'public'), /\./)).toHaveLength(urls.length);

  await site.send('POST', '/news/@workflow/retract');
  await (await start({ baseUrl: site.url })).queries();
  expect(filesIn(directory, /\.(avif|webp)$/)).toEqual([]);
  expect(filesIn(join(directory, 'public'), /\./)).toEqual([]);
});

test('a picture whose encoding fails after all is served as it is, with a warning', async () => {
  const site = await startSite(
    exportOf({ '/news': { '@type': 'News Item', image: await photo('navy') } }),
  );
  const { start, directory, gatsby } = await fakeGatsby();
  const ask = await (await start({ baseUrl: site.url })).queries();
  const [original] = filesIn(directory, /\.original$/);
  writeFileSync(join(directory, original), 'damaged');
  const { _image } = await ask(`${site.url}/news`, '_image { src }');
  expect(readFileSync(join(directory, 'public', _image.src), 'utf8')).toBe('damaged');
  expect(gatsby.reporter.warn).toHaveBeenCalledWith(expect.stringContaining('used as it is'));
});
