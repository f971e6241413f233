import { isUtf8 } from 'node:buffer';
import { badInput } from '../errors.ts';

/** The Unicode encoding that a file's first bytes show, by its BOM or by where the zeros are. */
export function sniffEncoding(head: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = head;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

// Node 20's own windows-1252 decoder reads these 32 bytes as Latin-1 control codes.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** One UTF-8 character of several bytes, or else one byte, in text that was read as Latin-1. */
const NOT_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Windows-1252, but one pasted byte must not garble a file that is otherwise UTF-8. */
const decodeMixed = (bytes: Uint8Array): string =>
  Buffer.from(bytes)
    .toString('latin1')
    .replace(NOT_ASCII, (code) =>
      code.length > 1
        ? Buffer.from(code, 'latin1').toString()
        : (WINDOWS_1252[code.charCodeAt(0) - 0x80] ?? code),
    );

export function decodeUtf8(bytes: Uint8Array): string {
  const text = isUtf8(bytes)
    ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()
    : decodeMixed(bytes);
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/**
 * Editors save a file in a new encoding and leave its declaration alone, so the bytes count first.
 * What is not Unicode is read in the `declared` encoding, or else as Windows-1252.
 */
export function decodeText(bytes: Uint8Array, file: string, declared = 'utf-8'): string {
  const encoding = sniffEncoding(bytes);
  if (encoding === 'utf-8' && isUtf8(bytes)) return decodeUtf8(bytes);
  try {
    if (encoding !== 'utf-8') return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw badInput(`${file}: the file is cut short or is not valid UTF-16.`);
  }
  if (/^(utf|(us-)?ascii|latin-?1$|iso-?8859-1$|(windows-|cp)1252)/i.test(declared))
    return decodeUtf8(bytes);
  try {
    return new TextDecoder(declared, { fatal: true }).decode(bytes);
  } catch {
    throw badInput(`${file}: the file cannot be read as ${declared}. Save it as UTF-8.`);
  }
}
