// Finds the bytes behind a download or image URL, for one viewer.
import { join } from 'node:path';
import type { Field } from '../../schema/definitions.ts';
import { isStoredFile, type StoredFile } from '../../schema/fields/file.ts';
import { scaledSize } from '../../schema/fields/image.ts';
import { isObject, type Json, own } from '../../schema/json.ts';
import type { Item } from '../store/records.ts';
import type { Gate } from './gate.ts';
import { type Rendition, scalePicture } from './pictures.ts';

export interface BinaryRequest {
  /** Left out, the item's primary file or image. */
  field?: string;
  scale?: string;
  /** The start of a blob's hash, to pick one file from a list or data grid. */
  blob?: string;
}

export interface Binary {
  filename: string | null;
  /** Changes whenever the bytes do. */
  etag: string;
  /** Makes the scale if need be. */
  open(): Promise<Rendition>;
}

function filesIn(value: Json | undefined, field: Field): StoredFile[] {
  if (field.kind === 'file' || field.kind === 'image') return isStoredFile(value) ? [value] : [];
  const { item, columns = [] } = field;
  if (item && Array.isArray(value)) return value.flatMap((entry) => filesIn(entry, item));
  if (!isObject(value)) return [];
  return columns
    .filter((column) => !column.readPermission)
    .flatMap((column) => filesIn(own(value, column.name), column));
}

export function findBinary(gate: Gate, item: Item, request: BinaryRequest): Binary | undefined {
  const { fields } = gate.typeOf(item);
  const binaries = [...fields.values()].filter(({ kind }) => kind === 'file' || kind === 'image');
  const field =
    request.field === undefined
      ? (binaries.find(({ primary }) => primary) ?? binaries[0])
      : fields.get(request.field);
  const files = field ? filesIn(gate.value(item, field.name), field) : [];
  const file = files.find(({ $blob }) => $blob?.startsWith(request.blob ?? ''));
  const hash = file?.$blob;
  if (!file || !hash || !gate.store.blobs.has(hash)) return undefined;

  const original = { hash, path: gate.store.blobs.pathOf(hash), contentType: file.contentType };
  const whole: Binary = { filename: file.filename, etag: hash, open: async () => original };
  if (request.scale === undefined) return whole;
  const box = gate.model.definition.scales.find(({ name }) => name === request.scale);
  const size = box && scaledSize(file, box);
  if (!size) return undefined;
  return {
    filename: file.filename,
    etag: `${hash}-${size.width}x${size.height}`,
    open: () =>
      scalePicture(original, size, join(gate.store.folder, 'scales'), gate.limits.imagePixels),
  };
}
