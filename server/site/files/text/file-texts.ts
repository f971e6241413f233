// Has the files of items read, and stores their text. No item changes, so the log gets no entry.
import { resolve } from 'node:path';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { messageOf, type Warn } from '../../../../schema/errors.ts';
import type { Catalog } from '../../../catalog/catalog.ts';
import type { FileText } from '../../../store/records.ts';
import type { Store } from '../../../store/store.ts';
import type { Steps } from '../../../store/transactions.ts';
import type { Limits } from '../../limits.ts';
import type { Writer } from '../../writer.ts';
import { isDue, type TextFile, textFilesOf, withDueFiles } from './item-files.ts';
import { type Answer, stoppedBy } from './job.ts';
import { keepTexts } from './keep-texts.ts';
import { Reader } from './reader.ts';

/** What this needs of a site. */
interface Host {
  store: Store;
  catalog: Catalog;
  limits: Limits;
  writeInSteps<T>(work: (writer: Writer) => Steps<T>): Promise<T>;
}

const POLL_MS = 1000;
const RETRY_MS = 600_000;
/** The texts that are read within this time share a transaction. */
const BATCH_MS = 250;

export class FileTexts {
  readonly #site: Host;
  readonly #warn: Warn;
  // Two, so that an upload never waits behind the files of an import.
  readonly #uploads = new Reader();
  readonly #backlog = new Reader();
  readonly #running = new Set<Promise<void>>();
  /** The keys of the files that are being read or stored. */
  readonly #taken = new Set<string>();
  /** When to try again the files whose trouble may pass. */
  readonly #retries = new Map<string, number>();
  #isClosed = false;

  constructor(site: Host, warn: Warn) {
    this.#site = site;
    this.#warn = warn;
  }

  /** Resolves once these items' files are searchable, or sooner if that takes long. */
  async readSoon(ids: number[]): Promise<void> {
    const done = new AbortController();
    void this.#start(ids, this.#uploads).then(() => done.abort());
    const wait = Math.min(this.#site.limits.fileWaitMs, 2 ** 31 - 1);
    await sleep(wait, undefined, { signal: done.signal }).catch(() => {});
  }

  /** Reads every file that is due. */
  async catchUp(progress?: (done: number, total: number) => void): Promise<void> {
    const { store, catalog, limits } = this.#site;
    store.refresh();
    const due = catalog.search({ query: withDueFiles(limits) });
    await this.#start(due.first(due.total), this.#backlog, progress);
  }

  /** Catches up with the writes of every process, until `signal` aborts. */
  async follow(signal: AbortSignal): Promise<void> {
    const { store } = this.#site;
    let seen: number | undefined;
    while (await sleep(POLL_MS, true, { signal, ref: false }).catch(() => false)) {
      try {
        store.refresh();
        for (const [key, time] of this.#retries)
          if (time <= Date.now() && this.#retries.delete(key)) seen = undefined;
        if (seen === store.view.latestFootprint) continue;
        seen = store.view.latestFootprint;
        await this.catchUp();
      } catch (error) {
        this.#warn(`The files that are yet to be read cannot be listed: ${messageOf(error)}`);
      }
    }
  }

  /** What is cut off stays due. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#uploads.close();
    this.#backlog.close();
    await Promise.all(this.#running);
  }

  #start(ids: number[], reader: Reader, progress?: (done: number, total: number) => void) {
    const running: Promise<void> = this.#readAll(ids, reader, progress)
      .catch((error) => this.#warn(`The text of files cannot be read: ${messageOf(error)}`))
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
    return running;
  }

  async #readAll(ids: number[], reader: Reader, progress?: (done: number, total: number) => void) {
    const { store, limits } = this.#site;
    let batch = new Map<TextFile, FileText>();
    let since = performance.now();
    for (const [at, id] of ids.entries()) {
      if (this.#isClosed) break;
      const item = store.item(id);
      for (const file of item ? textFilesOf(store, item) : []) {
        const { key } = file;
        if (this.#retries.has(key) || !isDue(store, key, limits)) continue;
        if (reader === this.#backlog && this.#taken.has(key)) continue;
        this.#taken.add(key);
        const answer = await this.#read(file, reader);
        if ('trouble' in answer) this.#postpone(file, answer.trouble);
        else batch.set(file, answer);
      }
      progress?.(at + 1, ids.length);
      if (performance.now() - since < BATCH_MS) continue;
      await this.#keep(batch);
      await setImmediate();
      batch = new Map();
      since = performance.now();
    }
    await this.#keep(batch);
  }

  async #read({ hash, size, format, charset }: TextFile, reader: Reader): Promise<Answer> {
    const { store, limits } = this.#site;
    if (size > limits.fileBytes) return stoppedBy('fileBytes', limits);
    // A damaged blob can be mended, so nothing of it is stored under the sound one's hash.
    return store.blobs.soundPath(hash, size).then(
      (path) => reader.read({ path: resolve(path), format, charset, limits }),
      () => ({ trouble: 'its blob is missing or damaged' }),
    );
  }

  async #keep(batch: Map<TextFile, FileText>): Promise<void> {
    if (batch.size === 0) return;
    const site = this.#site;
    const warnings = await site
      .writeInSteps((writer) => keepTexts(writer, batch, site.limits))
      .catch((error: unknown) => {
        for (const file of batch.keys()) this.#postpone(file, messageOf(error));
        return [];
      });
    for (const { key } of batch.keys()) this.#taken.delete(key);
    for (const warning of warnings) this.#warn(warning);
  }

  #postpone({ key, label }: TextFile, trouble: string): void {
    this.#taken.delete(key);
    this.#retries.set(key, Date.now() + RETRY_MS);
    if (!this.#isClosed) this.#warn(`${label}: its text is not searchable yet: ${trouble}.`);
  }
}
