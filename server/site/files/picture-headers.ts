// What the first bytes of a picture say, for the formats that Plone measures and sharp does not.
import type { Size } from '../../../schema/pictures/sizes.ts';

type Sides = [width: number, height: number];

function bmp(head: Buffer): Sides {
  const headerSize = head.readUInt32LE(14);
  if (headerSize === 12) return [head.readUInt16LE(18), head.readUInt16LE(20)];
  // A negative height means that the rows start at the top.
  return headerSize <= 124 ? [head.readInt32LE(18), Math.abs(head.readInt32LE(22))] : [0, 0];
}

/** The largest of the icons in the file. A side of 0 means 256. */
function icon(head: Buffer): Sides {
  const icons = Array.from({ length: head.readUInt16LE(4) }, (_, index): Sides => {
    const at = 6 + index * 16;
    return [head.readUInt8(at) || 256, head.readUInt8(at + 1) || 256];
  });
  return icons.sort((a, b) => b[0] * b[1] - a[0] * a[1])[0] ?? [0, 0];
}

function anymap(head: Buffer): Sides {
  const words = head.toString('latin1', 0, 4096).replace(/#.*/g, '').split(/\s+/, 3);
  return [Number(words[1]), Number(words[2])];
}

const heightFirst = (head: Buffer, at: number): Sides => [
  head.readUInt32BE(at + 4),
  head.readUInt32BE(at),
];

const widthFirst = (head: Buffer, at: number): Sides => [
  head.readUInt32BE(at),
  head.readUInt32BE(at + 4),
];

function jpeg(head: Buffer): Sides {
  let at = 2;
  // The markers from C0 to CF start a frame, apart from three that hold tables.
  while (!/^ffc[^48c]/.test(head.toString('hex', at, at + 2))) at += head.readUInt16BE(at + 2) + 2;
  return [head.readUInt16BE(at + 7), head.readUInt16BE(at + 5)];
}

function webp(head: Buffer): Sides {
  const kind = head.toString('latin1', 12, 16);
  if (kind === 'VP8X') return [head.readUIntLE(24, 3) + 1, head.readUIntLE(27, 3) + 1];
  if (kind === 'VP8 ') return [head.readUInt16LE(26) & 0x3fff, head.readUInt16LE(28) & 0x3fff];
  const bits = head.readUInt32LE(21);
  return [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1];
}

/** Where a box of this name has its content. If there is none, reading there throws. */
const after = (head: Buffer, name: string): number =>
  head.includes(name) ? head.indexOf(name) + name.length : head.length;

const pcx = (head: Buffer): Sides => [
  head.readUInt16LE(8) - head.readUInt16LE(4) + 1,
  head.readUInt16LE(10) - head.readUInt16LE(6) + 1,
];

/** Each format's first bytes in hexadecimal, its type, and where it keeps its size. */
const FORMATS: [start: RegExp, contentType: string, sides: (head: Buffer) => Sides][] = [
  [/^424d/, 'image/bmp', bmp],
  [/^00000100/, 'image/x-icon', icon],
  [/^38425053/, 'image/vnd.adobe.photoshop', (head) => heightFirst(head, 14)],
  [/^0000000c6a502020/, 'image/jp2', (head) => heightFirst(head, after(head, 'ihdr'))],
  [/^ff4fff51/, 'image/jp2', (head) => widthFirst(head, 8)],
  [/^.{8}6674797061766973/, 'image/avif', (head) => widthFirst(head, after(head, 'ispe') + 4)],
  [/^716f6966/, 'image/qoi', (head) => widthFirst(head, 4)],
  [/^503[1-6](0a|0d|20)/, 'image/x-portable-anymap', anymap],
  [/^0a0[0235]01/, 'image/x-pcx', pcx],
  [/^01da0[01]/, 'image/sgi', (head) => [head.readUInt16BE(6), head.readUInt16BE(8)]],
  [/^..0[01]0[1239ab]/, 'image/x-tga', (head) => [head.readUInt16LE(12), head.readUInt16LE(14)]],
  // sharp reads these, unless they are damaged.
  [/^89504e47/, 'image/png', (head) => widthFirst(head, 16)],
  [/^ffd8ff/, 'image/jpeg', jpeg],
  [/^52494646.{8}57454250/, 'image/webp', webp],
  [/^47494638/, 'image/gif', (head) => [head.readUInt16LE(6), head.readUInt16LE(8)]],
];

const isSide = (side: number): boolean => Number.isInteger(side) && side > 0 && side < 2 ** 31;

export function readHeader(head: Buffer): (Size & { contentType: string }) | undefined {
  const start = head.toString('hex', 0, 12);
  const [, contentType, sidesOf] = FORMATS.find(([pattern]) => pattern.test(start)) ?? [];
  if (!contentType || !sidesOf) return undefined;
  try {
    const [width, height] = sidesOf(head);
    return isSide(width) && isSide(height) ? { contentType, width, height } : undefined;
  } catch {
    // It ends within its header.
    return undefined;
  }
}
