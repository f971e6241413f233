// `@tus-upload` and `@tus-replace`: version 1.0.0 of the tus protocol for resumable uploads.

import { createReadStream } from 'node:fs';
import { DexgateError } from '../../../schema/errors.ts';
import { guessContentType } from '../../../schema/fields/file.ts';
import { traitsOf } from '../../../schema/fields/index.ts';
import { createContent } from '../../site/content/create.ts';
import { prepareFiles } from '../../site/content/input.ts';
import { updateContent } from '../../site/content/update.ts';
import {
  appendPart,
  beginUpload,
  closeUpload,
  dropUpload,
  findUpload,
  type Resumable,
  requireUploadTo,
  saveOnce,
} from '../../site/files/resumable.ts';
import { tooLarge } from '../../site/files/uploads.ts';
import { requireWriter } from '../../site/security/write-rules.ts';
import { noContent, Reply, type RestRequest, type Route, refusal } from '../request.ts';

const VERSION = { 'Tus-Resumable': '1.0.0' };

const badRequest = (message: string): DexgateError => refusal(400, 'Bad Request', message);

function requireVersion({ headers }: RestRequest): void {
  if (headers['tus-resumable'] !== '1.0.0')
    throw new DexgateError('BAD_INPUT', 'Send the header Tus-Resumable: 1.0.0.', {
      status: 412,
      ploneType: 'Precondition Failed',
      headers: { 'Tus-Version': '1.0.0' },
    });
}

function count({ headers }: RestRequest, name: string): number {
  const text = String(headers[name.toLowerCase()]);
  if (!/^\d{1,15}$/.test(text)) throw badRequest(`Missing or invalid ${name} header`);
  return Number(text);
}

const metadataOf = ({ headers }: RestRequest): Record<string, string> =>
  Object.fromEntries(
    String(headers['upload-metadata'] ?? '')
      .split(',')
      .map((pair) => pair.trim().split(/\s+/))
      .map(([key = '', value = '']) => [
        key.toLowerCase(),
        Buffer.from(value, 'base64').toString(),
      ]),
  );

/** Gives the UID of the item. */
async function save(request: RestRequest, upload: Resumable): Promise<string> {
  const { session, gate, item } = request;
  const { filename = null, fieldname, ...metadata } = upload.metadata;
  const contentType = guessContentType(metadata['content-type'], filename);
  const portalType = upload.replaces
    ? item.portalType
    : (metadata['@type'] ?? (contentType.startsWith('image/') ? 'Image' : 'File'));
  const type = gate.model.types.get(portalType);
  const field = [...(type?.fields.values() ?? [])].find(
    (one) => (fieldname ? one.name === fieldname : one.primary) && traitsOf(one).isFile,
  );
  if (!field) throw badRequest(`Give the "fieldname" of a file or image field of ${portalType}.`);
  const data = await session.uploads.receive(createReadStream(upload.path), {});
  const fields = { [field.name]: { data, filename, 'content-type': contentType } };
  await prepareFiles(session.uploads, type, fields);
  return session.edit((edit) =>
    saveOnce(edit, upload, () =>
      upload.replaces
        ? updateContent(edit, edit.find(item.uid), { fields })
        : createContent(edit, edit.find(item.uid), { portalType, fields }),
    ),
  );
}

/** A file that is refused would be refused again. After any other failure the bytes stay. */
const isRefusal = (error: unknown): boolean =>
  error instanceof DexgateError && error.code !== 'STORAGE_FULL' && error.code !== 'UNAVAILABLE';

async function finish(request: RestRequest, upload: Resumable): Promise<string> {
  const { gate, item } = request;
  try {
    const uid = await save(request, upload);
    await closeUpload(gate, upload, uid);
    return uid;
  } catch (error) {
    // A second try of the client's may have finished it meanwhile.
    const result = (await findUpload(gate, item, upload.id))?.result;
    if (result) return result;
    if (isRefusal(error)) await dropUpload(gate, upload);
    throw error;
  }
}

/** Where the item is, once the last byte has come. No client is told of that byte before it is saved. */
async function progress(request: RestRequest, upload: Resumable): Promise<Record<string, string>> {
  if (upload.offset < upload.length) return { 'Upload-Expires': upload.expires.toUTCString() };
  const uid = upload.result ?? (await finish(request, upload));
  const saved = request.session.gate().byUid(uid);
  return saved ? { Location: request.presenter.url(saved) } : {};
}

const begin =
  (replaces: boolean) =>
  async (request: RestRequest): Promise<Reply> => {
    const { gate, item } = request;
    requireUploadTo(gate, item, replaces);
    requireWriter(gate.viewer);
    requireVersion(request);
    const length = count(request, 'Upload-Length');
    if (length > gate.limits.upload)
      throw tooLarge(`A file may have ${gate.limits.upload} bytes at most (limits.upload).`);
    const upload = await beginUpload(gate, item, {
      replaces,
      length,
      metadata: metadataOf(request),
      sentMetadata: request.headers['upload-metadata']?.toString(),
    });
    const Location = `${request.url.replace(/@tus-\w+$/, '')}@tus-upload/${upload.id}`;
    // An empty file is complete already.
    return new Reply({
      status: 201,
      headers: { ...VERSION, Location, ...(await progress(request, upload)) },
    });
  };

async function uploadOf(request: RestRequest): Promise<Resumable> {
  const { gate, item, subpath } = request;
  const upload = await findUpload(gate, item, subpath[0] ?? '');
  if (!upload) throw refusal(404, 'Not Found', 'There is no such upload, or it has expired.');
  requireVersion(request);
  return upload;
}

async function head(request: RestRequest): Promise<Reply> {
  const upload = await uploadOf(request);
  const { length, offset, sentMetadata } = upload;
  return new Reply({
    headers: {
      ...VERSION,
      'Upload-Length': `${length}`,
      'Upload-Offset': `${offset}`,
      'Cache-Control': 'no-store',
      ...(sentMetadata && { 'Upload-Metadata': sentMetadata }),
      ...(offset === length && (await progress(request, upload))),
    },
  });
}

async function patch(request: RestRequest): Promise<Reply> {
  const upload = await uploadOf(request);
  if (request.headers['content-type'] !== 'application/offset+octet-stream')
    throw badRequest('Send the part as application/offset+octet-stream.');
  if (count(request, 'Upload-Offset') !== upload.offset)
    throw refusal(409, 'Conflict', `The upload goes on at byte ${upload.offset}.`);
  const offset = await appendPart(upload, request.bytes());
  return noContent({
    ...VERSION,
    'Upload-Offset': `${offset}`,
    ...(await progress(request, { ...upload, offset })),
  });
}

const options = (): Reply =>
  noContent({ ...VERSION, 'Tus-Version': '1.0.0', 'Tus-Extension': 'creation,expiration' });

export const TUS_ROUTES: Route<RestRequest>[] = [
  { method: 'OPTIONS', name: '@tus-upload', handle: options },
  { method: 'POST', name: '@tus-upload', access: 'authenticated', handle: begin(false) },
  { method: 'POST', name: '@tus-replace', access: 'authenticated', handle: begin(true) },
  { method: 'HEAD', name: '@tus-upload', subpath: 1, handle: head },
  { method: 'PATCH', name: '@tus-upload', subpath: 1, handle: patch },
];
