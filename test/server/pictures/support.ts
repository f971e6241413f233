import sharp from 'sharp';
import { inlineFile } from '../../support/files.ts';

export const canvas = (width, height, background = 'teal') =>
  sharp({ create: { width, height, channels: 3, background } });

export async function animation(width, height, count = 2) {
  const frames = ['red', 'blue'].map((colour) => canvas(width, height, colour).png().toBuffer());
  const both = await Promise.all(frames);
  const all = Array.from({ length: count }, (_, index) => both[index % 2]);
  return sharp(all, { join: { animated: true } });
}

export const imageItem = (bytes, type?) => ({
  '@type': 'Image',
  review_state: null,
  image: inlineFile(bytes, 'picture', type),
});

export const bytesAt = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());

export const measure = async (url) => sharp(await bytesAt(url)).metadata();

/** The given fields of the picture in an Image. */
export const pictureAt = async (site, path, fields, headers?) =>
  (await site.query(`{ image(path: "${path}") { image { ${fields} } } }`, {}, headers)).image.image;
