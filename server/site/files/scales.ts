// Makes each copy of a picture once, and keeps it. Anyone may ask for any size, so the copies that
// every site needs are kept apart from the rest, on disk and in the queue.
import { join } from 'node:path';
import { encodePicture, type Variant } from '../../../schema/pictures/encode.ts';
import type { Limits } from '../limits.ts';
import { CappedFolder } from './capped-folder.ts';
import { FairQueue } from './fair-queue.ts';

/** A picture has a few dozen `usual` copies, a few hundred `crop`s, and `custom` ones without end. */
export type ScaleClass = 'usual' | 'crop' | 'custom';

/** Who waits for a copy. */
export interface Asker {
  address: string;
  isGone(): boolean;
}

const OURSELVES: Asker = { address: '', isGone: () => false };

// These are one for each process. Node has four threads for sharp and for files, and one stays free.
const WAITING = { maxWaiting: 500, maxWaitMs: 45_000, burstMs: 20_000 };
const usualQueue = new FairQueue({ ...WAITING, atOnce: 2, share: Infinity });
const otherQueue = new FairQueue({ ...WAITING, atOnce: 1, share: 0.25 });

/** A failure may have been for lack of memory, so it is not held against a picture for ever. */
const RETRY_MS = 3_600_000;
const REMEMBERED_FAILURES = 10_000;

export interface Order {
  hash: string;
  variant: Variant;
  scaleClass: ScaleClass;
  /** Throws if the blob is damaged. */
  originalPath(): Promise<string>;
}

export class Scales {
  readonly #folders: Record<ScaleClass, CappedFolder>;
  readonly #maxPixels: number;
  readonly #underWay = new Map<string, { askers: Set<Asker>; made: Promise<boolean> }>();
  readonly #failedAt = new Map<string, number>();

  constructor(dataFolder: string, { pictureCache, imagePixels }: Limits) {
    const folder = (name: string, part: number) =>
      new CappedFolder(join(dataFolder, 'scales', name), pictureCache * part);
    this.#folders = {
      usual: folder('', 0.7),
      crop: folder('crop', 0.15),
      custom: folder('custom', 0.15),
    };
    this.#maxPixels = imagePixels;
  }

  /** The path of the copy. Nothing if the picture cannot be scaled. */
  async pathOf(order: Order, asker: Asker = OURSELVES): Promise<string | undefined> {
    const { width, height, fit, format } = order.variant;
    const name = `${order.hash}-${width}x${height}${fit === 'cover' ? '-crop' : ''}.${format}`;
    const folder = this.#folders[order.scaleClass];
    const path = folder.pathOf(name);
    if (Date.now() - (this.#failedAt.get(path) ?? 0) < RETRY_MS) return undefined;
    if (await folder.has(name)) return path;
    const job = this.#underWay.get(path) ?? this.#begin(order, name, asker);
    job.askers.add(asker);
    return (await job.made) ? path : undefined;
  }

  #begin(order: Order, name: string, asker: Asker) {
    const { scaleClass } = order;
    const path = this.#folders[scaleClass].pathOf(name);
    const askers = new Set([asker]);
    const isWanted = (): boolean => {
      for (const one of askers) if (one.isGone()) askers.delete(one);
      return askers.size > 0;
    };
    const made = (scaleClass === 'usual' ? usualQueue : otherQueue)
      .add(`${scaleClass} ${asker.address}`, () => this.#make(order, name), isWanted)
      .finally(() => this.#underWay.delete(path));
    this.#underWay.set(path, { askers, made });
    return { askers, made };
  }

  async #make({ variant, scaleClass, originalPath }: Order, name: string): Promise<boolean> {
    const folder = this.#folders[scaleClass];
    // Another worker may have made it while this one waited.
    if (await folder.has(name)) return true;
    const original = await originalPath();
    const bytes = await encodePicture(original, variant, this.#maxPixels).catch(() => undefined);
    if (bytes) await folder.put(name, bytes);
    else {
      if (this.#failedAt.size >= REMEMBERED_FAILURES) this.#failedAt.clear();
      this.#failedAt.set(folder.pathOf(name), Date.now());
    }
    return bytes !== undefined;
  }
}
