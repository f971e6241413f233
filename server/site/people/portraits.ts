import { badInput } from '../../../schema/errors.ts';
import { isObject, type Json, type JsonObject } from '../../../schema/json.ts';
import type { Binary } from '../files/binaries.ts';
import { shrinkPicture } from '../files/pictures.ts';
import type { Uploads } from '../files/uploads.ts';
import type { Gate } from '../gate.ts';
import { findUser } from './directory.ts';

/** Plone's size for a portrait. */
const BOX = { width: 75, height: 100 };

/** Returns the value to give to `uploads.use`; nothing for the URL of the current portrait. */
export async function preparePortrait(
  uploads: Uploads,
  input: Json,
): Promise<JsonObject | undefined> {
  if (typeof input === 'string') return undefined;
  if (!isObject(input)) throw badInput('A portrait is a file value.');
  await uploads.prepare(input, true);
  if (input.scale !== true) return input;
  const { path, file } = uploads.peek(input);
  if (file.contentType === 'image/svg+xml') return input;
  const data = (await shrinkPicture(path, BOX)).toString('base64');
  const scaled = {
    data,
    encoding: 'base64',
    filename: 'portrait.png',
    'content-type': 'image/png',
  };
  await uploads.prepare(scaled, true);
  return scaled;
}

/** As in Plone, portraits are public: pages show them beside their authors' names. */
export function findPortrait({ store }: Gate, userId: string): Binary | undefined {
  const portrait = findUser(store, userId)?.portrait;
  const hash = portrait?.$blob;
  if (!portrait || !hash) return undefined;
  return {
    filename: portrait.filename,
    etag: hash,
    open: async () => ({
      path: await store.blobs.soundPath(hash, portrait.size),
      contentType: portrait.contentType,
    }),
  };
}
