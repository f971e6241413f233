// Conversions. Their state lies in files, so that any worker can answer for any of them.
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { type Content, DexgateError, type SiteApi } from '../../../addon.ts';
import type { Renderer } from './renderers.ts';

const AT_ONCE = 2;
const MAX_WAITING = 10;
const PER_VIEWER = 10;
/** From the request on, waiting included. */
const TIMEOUT_MS = 300_000;
const KEPT_MS = 1_800_000;

export interface Job {
  uid: string;
  status: 'pending' | 'completed' | 'failed';
  message?: string;
}

interface StoredJob extends Job {
  userId: string | null;
  itemUid: string;
  begun: number;
}

const folderOf = (site: SiteApi): string => join(site.setting.folder, 'pdf');

export const pdfPath = (site: SiteApi, { uid }: Job): string => join(folderOf(site), `${uid}.pdf`);

async function save(site: SiteApi, job: StoredJob): Promise<void> {
  const path = join(folderOf(site), `${job.uid}.json`);
  await writeFile(`${path}.new`, JSON.stringify(job));
  await rename(`${path}.new`, path);
}

async function sweep(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const name of await readdir(folder)) {
    const file = await stat(join(folder, name)).catch(() => undefined);
    if (file && file.mtimeMs < Date.now() - KEPT_MS) await rm(join(folder, name), { force: true });
  }
}

/** Another viewer's looks like none. Visitors are told apart only by the secret `uid`. */
export async function findJob(site: SiteApi, item: Content, uid: string | null): Promise<Job> {
  const text = /^[0-9a-f-]{36}$/.test(uid ?? '')
    ? await readFile(join(folderOf(site), `${uid}.json`), 'utf8').catch(() => 'null')
    : 'null';
  const job: StoredJob | null = JSON.parse(text);
  const age = Date.now() - (job?.begun ?? 0);
  if (job?.userId !== site.userId || job.itemUid !== item.uid || age > KEPT_MS)
    throw new DexgateError('NOT_FOUND', 'There is no such conversion, or it has expired.');
  return job.status === 'pending' && age > TIMEOUT_MS
    ? { uid: job.uid, status: 'failed', message: 'The conversion was interrupted.' }
    : { uid: job.uid, status: job.status, ...(job.message && { message: job.message }) };
}

export class Jobs {
  readonly #renderer: Renderer;
  readonly #limit = pLimit(AT_ONCE);

  constructor(renderer: Renderer) {
    this.#renderer = renderer;
  }

  async start(site: SiteApi, item: Content, makeHtml: () => Promise<string>): Promise<Job> {
    const { address, closing, warn } = site.setting;
    await this.#renderer.check();
    await sweep(folderOf(site));
    if (this.#limit.pendingCount >= MAX_WAITING)
      throw new DexgateError('THROTTLED', 'Too many PDFs are being made. Try again in a while.');
    site.throttle(`pdf ${site.userId ?? address}`, PER_VIEWER);
    const job: StoredJob = {
      uid: randomUUID(),
      status: 'pending',
      userId: site.userId,
      itemUid: item.uid,
      begun: Date.now(),
    };
    const signal = AbortSignal.any([closing, AbortSignal.timeout(TIMEOUT_MS)]);
    const saved = save(site, job);
    this.#limit(async () => {
      await saved;
      signal.throwIfAborted();
      await this.#renderer.render(await makeHtml(), pdfPath(site, job), signal);
      await save(site, { ...job, status: 'completed' });
    })
      .catch((error: Error) => {
        if (closing.aborted) return undefined;
        warn(`The PDF of ${item.path} failed: ${error.message}`);
        const message =
          error instanceof DexgateError
            ? error.message
            : signal.aborted
              ? 'It took too long.'
              : 'The renderer failed.';
        return save(site, { ...job, status: 'failed', message });
      })
      .catch(() => {});
    await saved;
    return { uid: job.uid, status: 'pending' };
  }
}
