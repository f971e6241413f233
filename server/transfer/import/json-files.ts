import { closeSync, createReadStream, openSync, readFileSync, readSync, statSync } from 'node:fs';
import type { z } from 'zod';
import { badInput, DexgateError, messageOf, overLimit, type Warn } from '../../../schema/errors.ts';
import { type Json, MAX_NESTING, nestsTooDeeply } from '../../../schema/json.ts';
import { decodeText, decodeUtf8, sniffEncoding } from '../../../schema/readers/encoding.ts';
import { exactParser, mayHoldLongNumber } from './exact-numbers.ts';

/** Up to here a file is parsed whole, which is several times as fast. */
const STREAM_FROM_BYTES = 8 * 1024 * 1024;

function sizeOf(file: string): number {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw badInput(`${file} is missing.`);
  return stats.size;
}

export function headOf(file: string, length: number): Buffer {
  const handle = openSync(file, 'r');
  try {
    const head = Buffer.alloc(length);
    return head.subarray(0, readSync(handle, head));
  } finally {
    closeSync(handle);
  }
}

function shallow(value: Json, file: string): Json {
  if (nestsTooDeeply(value))
    throw overLimit(`${file}: JSON may nest ${MAX_NESTING} levels at most.`);
  return value;
}

/** Python writes these for a float that is no number. */
const NOT_A_NUMBER = /(?<=[:,[]\s{0,99})(NaN|-?Infinity)(?=\s*[,\]}])/;

function notJson(file: string, text: string, error: unknown): Error {
  if (text.trim() === '') return badInput(`${file}: not valid JSON: the file is empty`);
  const message = messageOf(error).replace(/\s+/g, ' ');
  const odd = /NaN|Infinity/.test(message) ? NOT_A_NUMBER.exec(text) : null;
  const position = odd?.index ?? /position (\d+)/.exec(message)?.[1];
  const line = position && `:${text.slice(0, Number(position)).split('\n').length}`;
  const cause = odd ? `${odd[0]} is not a number. Write null in its place.` : message;
  return badInput(`${file}${line ?? ''}: not valid JSON: ${cause}`);
}

/** With `warn`, a number that would be rounded is given as text. */
export function readJson(file: string, warn?: Warn): Json {
  if (sizeOf(file) > 500_000_000)
    throw overLimit(`${file}: a JSON file that is not a list may hold 500 MB at most.`);
  const text = decodeText(readFileSync(file), file);
  try {
    let value = shallow(JSON.parse(text), file);
    const take = (exact: Json): void => {
      value = exact;
    };
    if (warn && mayHoldLongNumber(text))
      exactParser({ paths: ['$'] }, take, (message) => warn(`${file}: ${message}`)).write(text);
    return value;
  } catch (error) {
    if (error instanceof DexgateError) throw error;
    throw notJson(file, text, error);
  }
}

async function* textOfFile(file: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = Buffer.alloc(0);
  for await (const chunk of createReadStream(file, { highWaterMark: 1 << 20 })) {
    decoder ??= new TextDecoder(sniffEncoding(chunk));
    if (decoder.encoding !== 'utf-8') {
      yield decoder.decode(chunk, { stream: true });
      continue;
    }
    // A piece ends before an ASCII byte, so that no character is cut in two.
    const bytes = Buffer.concat([rest, chunk]);
    const end = Math.max(
      0,
      bytes.findLastIndex((byte) => byte < 0x80),
    );
    yield decodeUtf8(bytes.subarray(0, end));
    rest = bytes.subarray(end);
  }
  yield decodeUtf8(rest);
}

/** Each entry of a file that holds a list, or else the file's one value. One entry is held at a time. */
export async function* readJsonEntries(file: string, warn?: Warn): AsyncGenerator<Json> {
  if (sizeOf(file) < STREAM_FROM_BYTES) return yield* [readJson(file, warn)].flat();
  const ready: Json[] = [];
  const parser = exactParser(
    { paths: ['$.*'], keepStack: false },
    (value) => ready.push(value),
    (message) => warn?.(`${file}: ${message}`),
  );
  let started = false;
  for await (const text of textOfFile(file)) {
    if (!started && text.trimStart().startsWith('{')) return yield readJson(file, warn);
    started ||= text.trim() !== '';
    try {
      parser.write(text);
    } catch (error) {
      throw badInput(`${file}: not valid JSON: ${messageOf(error)}`);
    }
    for (const value of ready.splice(0)) yield shallow(value, file);
  }
  if (!parser.isEnded)
    throw badInput(`${file}: not valid JSON: the file ends in the middle of the list.`);
}

/** Checks a value's shape, and names the first place that is wrong. */
export function shaped<T>(schema: z.ZodType<T>, value: unknown, where: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw badInput(
    `${where}: ${issue?.path.length ? `${issue.path.join('.')}: ` : ''}${issue?.message}`,
  );
}
