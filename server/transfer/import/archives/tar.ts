import { Parser, type ReadEntry } from 'tar';
import type { Destination } from './destination.ts';

export async function unpackTar(
  chunks: AsyncIterable<Uint8Array>,
  destination: Destination,
): Promise<void> {
  // The parser works through each chunk at once, so a listener's error comes out of `write`.
  const parser = new Parser({ strict: true });
  let isEnded = false;
  parser.on('eof', () => {
    isEnded = true;
  });
  parser.on('error', (error: Error) => {
    throw error;
  });
  parser.on('ignoredEntry', ({ path }: ReadEntry) => {
    throw destination.refusal(path, 'is not a plain file or folder');
  });
  parser.on('entry', (entry: ReadEntry) => {
    const { path, type, size } = entry;
    destination.segmentsOf(path);
    if (type.endsWith('Link')) throw destination.refusal(path, 'is a link');
    if (type === 'Directory') return void entry.resume();
    if (!type.endsWith('File')) throw destination.refusal(path, 'is not a plain file or folder');
    destination.requireRoom(size);
    destination.open(path);
    entry.on('data', (bytes) => destination.write(bytes));
  });
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    destination.requireRoom(total);
    // What follows the end is still read, for the checksum of its compression.
    if (!isEnded) parser.write(Buffer.from(chunk));
  }
  if (!isEnded) throw new Error('it ends too early');
}
