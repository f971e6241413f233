// Finds the bytes behind a download or image URL, for one viewer.

import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Field } from '../../../schema/definitions.ts';
import { guessContentType, isStoredFile, type StoredFile } from '../../../schema/fields/file.ts';
import { parsePloneName, scaledSize } from '../../../schema/fields/image.ts';
import { traitsOf } from '../../../schema/fields/index.ts';
import { isObject, type Json, own } from '../../../schema/json.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { isCached, putCached } from './cached.ts';
import { type Rendition, scalePicture } from './pictures.ts';

export interface BinaryRequest {
  /** Left out, the item's primary file or image. */
  field?: string;
  scale?: string;
  /** The start of a blob's hash, to pick one file from a list or data grid. */
  blob?: string;
  /** The name under `@@images`, which may be one that a mirror's upstream gave. */
  name?: string;
}

export interface Binary {
  filename: string | null;
  /** Changes whenever the bytes do. */
  etag: string;
  /** Makes the scale if need be. */
  open(): Promise<Rendition>;
}

function filesIn(value: Json | undefined, field: Field): StoredFile[] {
  if (traitsOf(field).isFile) return isStoredFile(value) ? [value] : [];
  const { item, columns = [] } = field;
  if (item && Array.isArray(value)) return value.flatMap((entry) => filesIn(entry, item));
  if (!isObject(value)) return [];
  return columns
    .filter((column) => !column.readPermission)
    .flatMap((column) => filesIn(own(value, column.name), column));
}

/** A name that upstream has since replaced still tells its field and its width. */
function byFormerName(gate: Gate, item: Item, name: string): BinaryRequest | undefined {
  const told = parsePloneName(name, gate.model.settings.scales);
  // Before Plone 6, a name told neither, so the item's own picture stands in.
  let guess: BinaryRequest | undefined = told && !told.field ? { field: 'image' } : undefined;
  for (const field of told ? gate.typeOf(item).fields.values() : []) {
    for (const { $blob, formerNames } of filesIn(gate.value(item, field.name), field)) {
      const scale = formerNames && own(formerNames, name);
      if (scale !== undefined)
        return { field: field.name, blob: $blob ?? undefined, scale: scale || undefined };
      if (formerNames && field.name === told?.field) guess = told;
    }
  }
  return guess;
}

export function findBinary(gate: Gate, item: Item, request: BinaryRequest): Binary | undefined {
  const former = request.name !== undefined && byFormerName(gate, item, request.name);
  return (
    storedBinary(gate, item, request) ?? (former ? storedBinary(gate, item, former) : undefined)
  );
}

/** The settings hold the logo's bytes, so its file is only a cache. */
export function findLogo(gate: Gate): Binary | undefined {
  const { logo } = gate.model.settings;
  if (!logo) return undefined;
  const etag = createHash('sha256').update(logo.data).digest('hex');
  const path = join(gate.store.folder, 'scales', `logo-${etag}`);
  async function open(): Promise<Rendition> {
    if (!(await isCached(path))) await putCached(path, Buffer.from(logo?.data ?? '', 'base64'));
    return { path, contentType: guessContentType(undefined, logo?.filename ?? null) };
  }
  return { filename: logo.filename, etag, open };
}

function storedBinary(gate: Gate, item: Item, request: BinaryRequest): Binary | undefined {
  const { fields } = gate.typeOf(item);
  const binaries = [...fields.values()].filter((one) => traitsOf(one).isFile);
  const field =
    request.field === undefined
      ? (binaries.find(({ primary }) => primary) ?? binaries[0])
      : fields.get(request.field);
  const files = field ? filesIn(gate.value(item, field.name), field) : [];
  const file = files.find(({ $blob }) => $blob?.startsWith(request.blob ?? ''));
  const hash = file?.$blob;
  if (!file || !hash) return undefined;

  const original = async () => ({
    hash,
    path: await gate.store.blobs.soundPath(hash, file.size),
    contentType: file.contentType,
  });
  const whole: Binary = { filename: file.filename, etag: hash, open: original };
  if (request.scale === undefined) return whole;
  const box = gate.model.settings.scales.find(({ name }) => name === request.scale);
  const size = box && scaledSize(file, box);
  if (!size) return undefined;
  return {
    filename: file.filename,
    etag: `${hash}-${size.width}x${size.height}`,
    open: async () =>
      scalePicture(
        await original(),
        size,
        join(gate.store.folder, 'scales'),
        gate.limits.imagePixels,
      ),
  };
}
