// The files of one request. They wait in a scratch folder, and only a write that succeeds keeps them.
import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { badInput, DexgateError } from '../../../schema/errors.ts';
import { guessContentType, type StoredFile } from '../../../schema/fields/file.ts';
import { isObject, type Json, type JsonObject, textOf } from '../../../schema/json.ts';
import { Blobs } from '../../store/blobs.ts';
import { decodeBase64 } from '../content/base64.ts';
import type { Limits } from '../limits.ts';
import { inspectPicture } from './pictures.ts';

interface Received {
  hash: string;
  size: number;
  filename?: string;
  contentType?: string;
  /** The bytes are a JSON string's, still to be decoded. */
  isText?: boolean;
}

export const tooLarge = (message: string): DexgateError =>
  new DexgateError('LIMIT_EXCEEDED', message, { status: 413 });

export class Uploads {
  readonly #folder: string;
  readonly #blobs: Blobs;
  readonly #limits: Limits;
  readonly #received = new Map<string, Received>();
  readonly #prepared = new Map<JsonObject, StoredFile | Error>();
  readonly #used = new Set<string>();
  #touched = false;

  constructor(dataFolder: string, limits: Limits) {
    this.#folder = join(dataFolder, `upload-${randomUUID()}`);
    this.#blobs = new Blobs(this.#folder);
    this.#limits = limits;
  }

  /** Takes a stream from the request, and gives the token that stands for it in the JSON. */
  async receive(
    bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    about: Omit<Received, 'hash' | 'size'>,
  ): Promise<string> {
    const token = `upload:${randomUUID()}`;
    this.#touched = true;
    this.#received.set(token, { ...about, ...(await this.#blobs.put(bytes)) });
    return token;
  }

  /** Where the bytes of a token lie. */
  locate(token: Json | undefined): (Received & { path: string }) | undefined {
    const received =
      typeof token === 'string' && token.length < 64 ? this.#received.get(token) : undefined;
    return received && { ...received, path: this.#blobs.pathOf(received.hash) };
  }

  /** Whether a token is in a value that is no file, where its bytes would be lost. */
  isLeftIn(value: Json): boolean {
    const text = this.#received.size > 0 ? JSON.stringify(value) : '';
    return [...this.#received.keys()].some((token) => text.includes(token));
  }

  /** Does the slow part of accepting a file value, which a transaction could not wait for. */
  async prepare(input: Json | undefined, isImage: boolean): Promise<void> {
    if (!isObject(input) || typeof input.data !== 'string') return;
    try {
      const { hash, size, ...part } = await this.#bytesOf(input, input.data);
      if (size > this.#limits.upload)
        throw tooLarge(`A file may have ${this.#limits.upload} bytes at most (limits.upload).`);
      const filename =
        (textOf(input.filename) ?? part.filename)?.split(/[\\/]/).at(-1)?.slice(-255) || null;
      const contentType = guessContentType(
        textOf(input['content-type']) ?? part.contentType,
        filename,
      );
      const facts = await this.#pictureFacts(hash, contentType, isImage);
      this.#prepared.set(input, { $blob: hash, filename, contentType, size, ...facts });
    } catch (error) {
      if (!(error instanceof DexgateError) || error.code !== 'BAD_INPUT') throw error;
      this.#prepared.set(input, error);
    }
  }

  /** A prepared file and where it lies, without keeping it. */
  peek(input: Json): { file: StoredFile; path: string } {
    const file = isObject(input) ? this.#prepared.get(input) : undefined;
    if (!file)
      throw badInput(
        'Expected a file: { "data", "encoding": "base64", "filename", "content-type" }.',
      );
    if (file instanceof Error) throw file;
    return { file, path: this.#blobs.pathOf(file.$blob ?? '') };
  }

  /** Only a value that went through `prepare` is a file, so no one can name another's blob. */
  use(input: Json): StoredFile {
    const { file } = this.peek(input);
    if (file.$blob) this.#used.add(file.$blob);
    return file;
  }

  keepUsed(store: Blobs): void {
    for (const hash of this.#used) store.takeOne(this.#blobs, hash);
    this.#used.clear();
  }

  async discard(): Promise<void> {
    if (this.#touched) await rm(this.#folder, { recursive: true, force: true });
  }

  async #pictureFacts(hash: string, type: string, isImage: boolean): Promise<Partial<StoredFile>> {
    if (!isImage && !type.startsWith('image/')) return {};
    const { imagePixels } = this.#limits;
    const { facts } = (await inspectPicture(this.#blobs.pathOf(hash), type, imagePixels)) ?? {};
    if (!isImage) return facts ?? {};
    if (!facts) throw badInput('The file is not an image that can be read.');
    // We would not decode it, but it would stand in for its thumbnails, and browsers would.
    if (facts.asIs && (facts.width ?? 0) * (facts.height ?? 0) > 2 * imagePixels)
      throw badInput(
        `An image may have ${2 * imagePixels} pixels at most (twice limits.imagePixels).`,
      );
    return facts;
  }

  async #bytesOf(input: JsonObject, data: string): Promise<Received> {
    const received = this.locate(data);
    if (received && !received.isText) return received;
    const { encoding = 'utf-8' } = input;
    if (typeof encoding !== 'string' || !/^(base64|utf-?8)$/i.test(encoding))
      throw badInput('The encoding must be base64.');
    this.#touched = true;
    if (received) return this.#blobs.put(decodeBase64(createReadStream(received.path, 'latin1')));
    return this.#blobs.put(/base64/i.test(encoding) ? decodeBase64([data]) : [Buffer.from(data)]);
  }
}
