import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { imageChecker } from '../../../source-plugin/gatsby/files/image-checker.ts';

const SHARP = fileURLToPath(new URL('../../../node_modules/sharp', import.meta.url));

test('a site with gatsby-plugin-sharp refuses an image that is cut short or is none', async () => {
  const site = await mkdtemp(join(tmpdir(), 'dexgate-gatsby-'));
  onTestFinished(() => rm(site, { recursive: true }));
  await mkdir(join(site, 'node_modules/gatsby-plugin-sharp'), { recursive: true });
  await writeFile(join(site, 'node_modules/gatsby-plugin-sharp/index.js'), '');
  await symlink(SHARP, join(site, 'node_modules/sharp'), 'junction');

  async function isDecodable(name: string, bytes: Buffer) {
    await writeFile(join(site, name), bytes);
    return imageChecker(site)(join(site, name));
  }

  const create = { width: 900, height: 600, channels: 3, background: 'teal' } as const;
  const jpeg = await sharp({ create }).jpeg().toBuffer();
  expect(await isDecodable('whole.jpg', jpeg)).toBe(true);
  expect(await isDecodable('cut.jpg', jpeg.subarray(0, jpeg.length / 2))).toBe(false);
  expect(await isDecodable('text.jpg', Buffer.from('No image'))).toBe(false);
});
