// The program that makes a picture's copies. It answers each job with null, or with why it failed.
import { copyFile, link, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { encodePicture } from '../../../schema/pictures/encode.ts';
import { modernFormats, ownFormat } from '../../../schema/pictures/formats.ts';
import type { Size } from '../../../schema/pictures/sizes.ts';
import { ladderOf } from '../../../schema/pictures/widths.ts';
import { copyName, type Job, MANIFEST, type Manifest, ORIGINAL } from './job.ts';

/** Decoding a large photo takes longer than encoding a copy, so all copies come from this one. */
async function unpacked(bytes: Buffer, widest: Size): Promise<Buffer> {
  const lossless = await encodePicture(bytes, { ...widest, fit: 'contain', format: 'png' });
  return sharp(lossless).tiff({ compression: 'none' }).toBuffer();
}

async function encode(bytes: Buffer, { contentType, formats, stem, isDeferred }: Job) {
  const own = ownFormat(contentType);
  const files = new Map<string, Buffer>();
  try {
    const { autoOrient, pages = 1 } = await sharp(bytes).metadata();
    const ladder = ladderOf(autoOrient);
    const modern = modernFormats(own, pages > 1).filter((format) => formats.includes(format));
    if (isDeferred) {
      // This throws for a picture that cannot be scaled, before any page names its copies.
      await encodePicture(bytes, { width: 16, height: 16, fit: 'contain', format: 'jpeg' });
      const deferred = { contentType, formats, stem };
      return { manifest: { ladder, own, modern, deferred } satisfies Manifest, files };
    }
    const source = pages > 1 ? bytes : await unpacked(bytes, ladder.at(-1) ?? autoOrient);
    for (const size of ladder)
      for (const format of [own, ...modern]) {
        const copy = await encodePicture(source, { ...size, fit: 'contain', format });
        files.set(copyName(stem, size, format), copy);
      }
    return { manifest: { ladder, own, modern } satisfies Manifest, files };
  } catch {
    return { manifest: { ladder: [], own, modern: [] } satisfies Manifest, files: [] };
  }
}

async function run(job: Job): Promise<void> {
  const { manifest, files } = await encode(await readFile(job.original), job);
  const partial = `${job.folder}.partial`;
  for (const folder of [partial, job.folder]) await rm(folder, { recursive: true, force: true });
  await mkdir(partial, { recursive: true });
  for (const [name, bytes] of files) await writeFile(join(partial, name), bytes);
  const kept = join(partial, ORIGINAL);
  if (job.isDeferred) await link(job.original, kept).catch(() => copyFile(job.original, kept));
  await writeFile(join(partial, MANIFEST), JSON.stringify(manifest));
  await rename(partial, job.folder);
}

process.on('message', (job: Job) =>
  run(job).then(
    () => process.send?.(null),
    (error: unknown) => process.send?.(String(error)),
  ),
);
process.on('disconnect', () => process.exit());
