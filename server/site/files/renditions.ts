// The ways to serve one stored file: as it is, at a named scale, or as a variant.
import type { StoredFile } from '../../../schema/fields/file.ts';
import { scaledSize } from '../../../schema/fields/image.ts';
import type { Variant } from '../../../schema/pictures/encode.ts';
import { modernFormats, ownFormat } from '../../../schema/pictures/formats.ts';
import { fitOf, type Size, variantSize } from '../../../schema/pictures/sizes.ts';
import {
  parseVariantName,
  scalableSize,
  type VariantName,
  versionOf,
} from '../../../schema/pictures/variants.ts';
import { ladderOf } from '../../../schema/pictures/widths.ts';
import type { Gate } from '../gate.ts';
import type { Asker, ScaleClass } from './scales.ts';

export interface Rendition {
  path: string;
  contentType: string;
  /** It is the original, in place of a copy that could not be made. */
  isStandIn?: boolean;
}

export interface Binary {
  filename: string | null;
  /** Changes whenever the bytes do. */
  etag: string;
  /** The request names these very bytes, so the answer to it never changes. */
  isLasting?: boolean;
  /** Makes the scale if need be. */
  open(asker?: Asker): Promise<Rendition>;
}

type HeldFile = StoredFile & { $blob: string };

const COMMON_RATIOS = [1, 5 / 4, 4 / 3, 3 / 2, 16 / 10, 16 / 9, 2, 21 / 9, 3, 4 / 5, 3 / 4, 2 / 3];

const isSame = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

function classOf(file: StoredFile, picture: Size, variant: Variant): ScaleClass {
  const own = ownFormat(file.contentType);
  if (![own, ...modernFormats(own, file.animated)].includes(variant.format)) return 'custom';
  const isStep = (ratio?: number): boolean =>
    ladderOf(picture, ratio).some((step) => isSame(step, variant));
  if (isStep()) return 'usual';
  return COMMON_RATIOS.some(isStep) ? 'crop' : 'custom';
}

export const original = ({ store }: Gate, file: HeldFile): Binary => ({
  filename: file.filename,
  etag: file.$blob,
  open: async () => ({
    path: await store.blobs.soundPath(file.$blob, file.size),
    contentType: file.contentType,
  }),
});

function copy(gate: Gate, file: HeldFile, variant: Variant, scaleClass: ScaleClass): Binary {
  const { width, height, format } = variant;
  const whole = original(gate, file);
  const contentType = `image/${format}`;
  const originalPath = async () => (await whole.open()).path;
  return {
    filename:
      file.filename && contentType !== file.contentType
        ? `${file.filename.replace(/\.\w{1,5}$/, '')}.${format}`
        : file.filename,
    etag: `${file.$blob}-${width}x${height}.${format}`,
    async open(asker) {
      const order = { hash: file.$blob, variant, scaleClass, originalPath };
      const path = await gate.scales.pathOf(order, asker);
      return path ? { path, contentType } : { ...(await whole.open()), isStandIn: true };
    },
  };
}

const asItIs = (gate: Gate, file: HeldFile): Binary | undefined =>
  file.width || file.contentType.startsWith('image/') ? original(gate, file) : undefined;

function variantOf(gate: Gate, file: HeldFile, asked: VariantName): Binary | undefined {
  const picture = scalableSize(file);
  if (!picture) return asItIs(gate, file);
  const size = variantSize(picture, asked);
  // A page that was built before the picture was replaced gets the new one.
  const isLasting = asked.version === versionOf(file);
  if (isLasting && !isSame(size, asked)) return undefined;
  const variant = { ...size, fit: fitOf(picture, size), format: asked.format };
  return { ...copy(gate, file, variant, classOf(file, picture, variant)), isLasting };
}

/** `name` is a scale's or a variant's. */
export function scaleOf(gate: Gate, file: HeldFile, name: string): Binary | undefined {
  const box = gate.model.settings.scales.find((one) => one.name === name);
  if (!box) {
    const asked = parseVariantName(name);
    return asked && variantOf(gate, file, asked);
  }
  const size = scalableSize(file) && scaledSize(file, box);
  if (!size) return asItIs(gate, file);
  return copy(
    gate,
    file,
    { ...size, fit: 'contain', format: ownFormat(file.contentType) },
    'usual',
  );
}
