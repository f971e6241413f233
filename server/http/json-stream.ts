// A JSON body may carry files as base64, far larger than the rest. Those go to disk as they arrive.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { isObject, type Json } from '../../schema/json.ts';
import type { Uploads } from '../site/files/uploads.ts';

export const DIVERT_FROM_BYTES = 64 * 1024;
const [QUOTE, BACKSLASH, COLON, SPACE] = [0x22, 0x5c, 0x3a, 0x20];
const KEY = Buffer.from('data');

/** The value of a `"data"` key while it is being read. */
class DataString {
  readonly #uploads: Uploads;
  #held: Buffer[] = [];
  #size = 0;
  #spool: { stream: PassThrough; token: Promise<string> } | undefined;

  constructor(uploads: Uploads) {
    this.#uploads = uploads;
  }

  async add(bytes: Buffer): Promise<void> {
    this.#held.push(bytes);
    this.#size += bytes.length;
    if (this.#size < DIVERT_FROM_BYTES) return;
    const stream = this.#spool?.stream ?? new PassThrough();
    this.#spool ??= { stream, token: this.#uploads.receive(stream, { isText: true }) };
    // A failure is reported where the token is awaited.
    this.#spool.token.catch(() => {});
    if (!stream.write(Buffer.concat(this.#held.splice(0))))
      await Promise.race([once(stream, 'drain'), this.#spool.token]);
  }

  /** Its own bytes if it was short, or else the token that stands for them. */
  async finish(): Promise<Buffer> {
    this.#spool?.stream.end();
    return this.#spool ? Buffer.from(await this.#spool.token) : Buffer.concat(this.#held);
  }
}

/** The body's bytes, with a token in place of each long `"data"` string. */
export async function* divertData(
  body: AsyncIterable<Buffer>,
  uploads: Uploads,
): AsyncGenerator<Buffer> {
  let [inString, escaped] = [false, false];
  // How much of `data":` the latest string and what followed it have matched; -1 for no match.
  let matched = -1;
  let data: DataString | undefined;
  try {
    for await (const chunk of body) {
      let from = 0;
      for (let at = 0; at < chunk.length; at++) {
        const byte = chunk[at] ?? 0;
        if (byte !== QUOTE || escaped) {
          escaped = inString && !escaped && byte === BACKSLASH;
          if (matched < 0 || (!inString && byte <= SPACE)) continue;
          matched =
            byte === (inString ? KEY[matched] : matched === KEY.length ? COLON : -1)
              ? matched + 1
              : -1;
          continue;
        }
        inString = !inString;
        if (inString && matched === KEY.length + 1) {
          yield chunk.subarray(from, at + 1);
          [from, matched, data] = [at + 1, -1, new DataString(uploads)];
        } else if (inString) matched = 0;
        else if (data) {
          await data.add(chunk.subarray(from, at));
          yield await data.finish();
          [from, data] = [at, undefined];
        }
      }
      if (data) await data.add(chunk.subarray(from));
      else yield chunk.subarray(from);
    }
  } finally {
    await data?.finish();
  }
}

/** Rich text has a `"data"` key too. What turns out not to be a file is put back, and `count`ed. */
export function restoreText(
  value: Json,
  uploads: Uploads,
  isFile: (holder: object) => boolean,
  count: (bytes: number) => void,
): void {
  if (typeof value !== 'object' || value === null) return;
  const spooled = isObject(value) ? uploads.locate(value.data) : undefined;
  if (spooled && isObject(value) && !isFile(value)) {
    count(spooled.size);
    value.data = JSON.parse(`"${readFileSync(spooled.path, 'utf8')}"`);
  }
  for (const child of Object.values(value)) restoreText(child, uploads, isFile, count);
}
