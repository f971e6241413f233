import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { badInput } from '../../schema/errors.ts';
import { sourceNodes } from '../../source-plugin/index.ts';
import { clearProgress, plural, showProgress } from './terminal.ts';

export interface SourceFlags {
  out?: string;
  token?: string;
  user?: string;
}

export async function sourceCommand(
  baseUrl: string,
  { out, token, user }: SourceFlags,
): Promise<void> {
  const password = process.env.DEXGATE_UPSTREAM_PASSWORD;
  if (user && !password)
    throw badInput('With --user, put the password in DEXGATE_UPSTREAM_PASSWORD.');
  const credentials =
    user && password
      ? { auth: { username: user, password } }
      : { token: token ?? (process.env.DEXGATE_TOKEN || undefined) };
  let count = 0;
  async function* lines(): AsyncGenerator<string> {
    for await (const node of sourceNodes({ baseUrl, ...credentials })) {
      count++;
      if (out) showProgress('Fetching', count);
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
