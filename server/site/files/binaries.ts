// Finds the bytes behind a download or image URL, for one viewer.

import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Field } from '../../../schema/definitions.ts';
import { guessContentType } from '../../../schema/fields/file.ts';
import { imageVersion, parsePloneName } from '../../../schema/fields/image.ts';
import { traitsOf } from '../../../schema/fields/index.ts';
import { own } from '../../../schema/json.ts';
import { parseVariantName } from '../../../schema/pictures/variants.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { isCached, putCached } from './cached.ts';
import { filesIn } from './files-in.ts';
import { type Binary, original, type Rendition, scaleOf } from './renditions.ts';

export interface BinaryRequest {
  /** Left out, the item's primary file or image. */
  field?: string;
  /** The name of a scale or of a variant. */
  scale?: string;
  /** The start of a blob's hash, to pick one file from a list or data grid. */
  blob?: string;
  /** The name under `@@images`, which may be one that a mirror's upstream gave. */
  name?: string;
  /** That name holds the picture's hash. */
  isHashed?: boolean;
  /** As `imageVersion` gave it. */
  version?: string;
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
        return {
          field: field.name,
          blob: $blob ?? undefined,
          scale: scale || undefined,
          isHashed: true,
        };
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

function fieldOf(gate: Gate, item: Item, name: string | undefined): Field | undefined {
  const { fields } = gate.typeOf(item);
  // Plone allows an extension, as in `@@images/image.png`.
  if (name !== undefined) return fields.get(name) ?? fields.get(name.replace(/\.\w+$/, ''));
  const binaries = [...fields.values()].filter((one) => traitsOf(one).isFile);
  return binaries.find(({ primary }) => primary) ?? binaries[0];
}

function storedBinary(gate: Gate, item: Item, request: BinaryRequest): Binary | undefined {
  const { scale } = request;
  const field = fieldOf(gate, item, request.field);
  if (!field) return undefined;
  const inList = traitsOf(field).isFile ? undefined : parseVariantName(scale ?? '')?.version;
  const start = request.blob ?? inList ?? '';
  const found = filesIn(gate.value(item, field.name), field).find((one) =>
    one.$blob?.startsWith(start),
  );
  if (!found?.$blob) return undefined;
  const file = { ...found, $blob: found.$blob };
  const binary = scale === undefined ? original(gate, file) : scaleOf(gate, file, scale);
  const isNamed =
    request.isHashed || request.version === imageVersion(file, gate.model.settings.scales, scale);
  return binary && { isLasting: isNamed, ...binary };
}
