import { lookup } from 'mime-types';
import { isObject, type Json } from '../json.ts';
import { expected, type FieldKind, type FieldView } from './kind.ts';

/** A file's facts. Its bytes lie in the blob store under their SHA-256. */
export type StoredFile = {
  /** `null` when the export named a file that it did not hold. */
  $blob: string | null;
  filename: string | null;
  contentType: string;
  size: number;
  /** Only for a picture that could be read. */
  width?: number;
  height?: number;
  placeholder?: string;
  /** Whether a GIF or a WebP moves. Earlier releases did not note it. */
  animated?: boolean;
  /** The picture cannot be scaled, so the original stands in for every copy. */
  asIs?: true;
  /** A mirrored picture's names under upstream's `@@images`, each with its scale or with ''. */
  formerNames?: Record<string, string>;
};

export interface FileSource {
  file: StoredFile;
  view: FieldView;
}

export function isStoredFile(value: unknown): value is StoredFile {
  return (
    isObject(value) &&
    (value.$blob === null ||
      (typeof value.$blob === 'string' && /^[0-9a-f]{64}$/.test(value.$blob))) &&
    typeof value.contentType === 'string' &&
    typeof value.size === 'number'
  );
}

/** Tells apart the files of one list or data grid, which share a field name. */
export const blobSelector = ({ file, view }: FileSource): string =>
  view.field === view.holder ? '' : `?blob=${file.$blob?.slice(0, 16) ?? 'missing'}`;

export const downloadUrl = (source: FileSource): string =>
  `${source.view.itemUrl}/@@download/${encodeURIComponent(source.view.holder.name)}${blobSelector(source)}`;

export const file: FieldKind<StoredFile> = {
  classes: ['NamedFile', 'NamedBlobFile'],
  traits: { isFile: true },
  parse(input: Json) {
    if (!isStoredFile(input)) throw expected('a file', input);
    return input;
  },
  graphqlType: () => 'FileValue',
  graphqlInput: () => 'FileValueInput',
  jsonSchema: () => ({ type: 'object', factory: 'File' }),
  toGraphql: (value, view): FileSource => ({ file: value, view }),
  toRest: (value, view) => ({
    'content-type': value.contentType,
    download: downloadUrl({ file: value, view }),
    filename: value.filename,
    size: value.size,
  }),
  text: (value) => value.filename ?? '',
};

const ANY_BYTES = 'application/octet-stream';

/** The declared type, unless it says nothing and the file's name does. */
export function guessContentType(declared: string | undefined, filename: string | null): string {
  if (declared && declared !== ANY_BYTES) return declared;
  // `lookup` would take a whole name, such as `json`, for an extension.
  return (filename?.includes('.') && lookup(filename)) || ANY_BYTES;
}
