import { crc32, deflateRawSync } from 'node:zlib';

/** An entry is `[name, content, more]`, and `more` goes into its header. */
export function zipOf(entries) {
  const fields = (...pairs) =>
    Buffer.concat(
      pairs.map(([size, value]) => {
        const bytes = Buffer.alloc(size);
        bytes.writeUIntLE(value, 0, size);
        return bytes;
      }),
    );
  const files = [];
  const listing = [];
  for (const [path, content = '', { mode = 0o100644, flags = 0, crc } = {}] of entries) {
    const name = Buffer.from(path);
    const body = Buffer.from(content);
    const packed = deflateRawSync(body);
    // biome-ignore format: one record of the format
    const facts = fields([2, 20], [2, flags], [2, 8], [4, 0], [4, crc ?? crc32(body)], [4, packed.length], [4, body.length], [2, name.length], [2, 0]);
    const place = fields([6, 0], [4, mode * 65536], [4, Buffer.concat(files).length]);
    listing.push(fields([4, 0x02014b50], [2, 0x0314]), facts, place, name);
    files.push(fields([4, 0x04034b50]), facts, name, packed);
  }
  const [start, size] = [files, listing].map((parts) => Buffer.concat(parts).length);
  const count = [2, entries.length];
  const end = fields([4, 0x06054b50], [4, 0], count, count, [4, size], [4, start], [2, 0]);
  return Buffer.concat([...files, ...listing, end]);
}
