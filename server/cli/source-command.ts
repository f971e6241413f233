import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { type Progress, sourceNodes } from '../../source-plugin/index.ts';
import { clearProgress, plural, showProgress, showWarning } from './terminal.ts';
import { type UpstreamFlags, upstreamOptions } from './upstream-flags.ts';

export interface SourceFlags extends UpstreamFlags {
  out?: string;
  cache?: string;
}

export async function sourceCommand(baseUrl: string, flags: SourceFlags): Promise<void> {
  const { out, cache } = flags;
  const onProgress = ({ done, total }: Progress): void => showProgress('Fetching', done, total);
  const options = {
    baseUrl,
    cache,
    onProgress,
    onWarning: showWarning,
    ...upstreamOptions(flags, process.env),
  };
  let count = 0;
  async function* lines(): AsyncGenerator<string> {
    for await (const node of sourceNodes(options)) {
      if (count++ === 0) clearProgress();
      yield `${JSON.stringify(node)}\n`;
    }
  }
  if (!out) return pipeline(lines, process.stdout, { end: false });
  // A failed run must leave the last good file in place.
  const partial = `${out}.partial-${process.pid}`;
  try {
    await pipeline(lines, createWriteStream(partial));
    await rename(partial, out);
  } finally {
    await rm(partial, { force: true });
  }
  clearProgress();
  console.log(`Wrote ${plural(count, 'node')} to ${out}.`);
}
