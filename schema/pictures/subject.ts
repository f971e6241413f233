// Where to crop a picture. sharp's own `attention` follows the one most striking spot, and so loses
// a subject in the middle to a bright corner. It may also choose differently for each size.
import type { Region, Sharp } from 'sharp';
import type { Size } from './sizes.ts';

/** The side of the square sketch in which the subject is sought. */
const SIDE = 48;

/** Photographers put the subject near the middle, and faces lie above it. */
const LIKELIEST = { x: 0.5, y: 0.4 };

/** 1 at an offset of 0, and nothing from 1 on. */
const hill = (offset: number): number => Math.max(0, 1 - offset ** 2);

/** For each column and each row: how much its pixels stand out from their surroundings. */
async function interestOf(picture: Sharp): Promise<{ columns: number[]; rows: number[] }> {
  const { default: sharp } = await import('sharp');
  const small = picture.resize(SIDE, SIDE, { fit: 'fill' }).flatten({ background: 'white' });
  const sketch = await small.toColourspace('srgb').raw().toBuffer();
  const raw = { width: SIDE, height: SIDE, channels: 3 } as const;
  const around = await sharp(sketch, { raw })
    .blur(SIDE / 10)
    .raw()
    .toBuffer();
  const columns = new Array<number>(SIDE).fill(0);
  const rows = new Array<number>(SIDE).fill(0);
  for (const [at, value] of sketch.entries()) {
    const x = Math.floor(at / 3) % SIDE;
    const y = Math.floor(at / 3 / SIDE);
    const offset = Math.hypot((x + 0.5) / SIDE - LIKELIEST.x, (y + 0.5) / SIDE - LIKELIEST.y);
    // The cube lets a small, distinct subject outweigh a wide texture. The 1 settles ties.
    const interest = (Math.abs(value - (around[at] ?? 0)) ** 3 + 1) * (hill(offset * 2) + 0.1);
    columns[x] = (columns[x] ?? 0) + interest;
    rows[y] = (rows[y] ?? 0) + interest;
  }
  return { columns, rows };
}

/** Where to start `kept` of `whole` pixels, so that the most interest lies near their middle. */
function bestStart(interest: number[], whole: number, kept: number): number {
  const reach = Math.max(1, (SIDE * kept) / whole / 2);
  const scores = interest.map((_, middle) =>
    interest.reduce((sum, value, at) => sum + value * hill((at - middle) / reach), 0),
  );
  const middle = (scores.indexOf(Math.max(...scores)) + 0.5) / SIDE;
  return Math.round(Math.max(0, Math.min(whole - kept, middle * whole - kept / 2)));
}

/** The part to keep of a picture that has been scaled to `whole`. It uses `picture` up. */
export async function subjectOf(
  picture: Sharp,
  whole: Size,
  { width, height }: Size,
): Promise<Region> {
  const { columns, rows } = await interestOf(picture);
  const left = bestStart(columns, whole.width, width);
  return { left, top: bestStart(rows, whole.height, height), width, height };
}
