import { badInput } from '../../../schema/errors.ts';
import { isObject, type Json, type JsonObject } from '../../../schema/json.ts';
import { scalableSize } from '../../../schema/pictures/variants.ts';
import { shrinkPicture } from '../files/pictures.ts';
import { type Binary, original } from '../files/renditions.ts';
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
  const size = scalableSize(file);
  if (!size) return input;
  const data = (await shrinkPicture(path, size, BOX)).toString('base64');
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
export function findPortrait(gate: Gate, userId: string): Binary | undefined {
  const portrait = findUser(gate.store, userId)?.portrait;
  return portrait?.$blob ? original(gate, { ...portrait, $blob: portrait.$blob }) : undefined;
}
