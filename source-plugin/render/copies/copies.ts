// The copies of a build's pictures, in the widths and formats that the server gives.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import type { Picture } from '../../../schema/page/host.ts';
import type { PictureFormat } from '../../../schema/pictures/formats.ts';
import { fallbackOf, ladderOf } from '../../../schema/pictures/widths.ts';
import { digest } from '../../nodes/digest.ts';
import { copyName, type Job, MANIFEST, type Manifest } from './job.ts';
import { runJobs } from './run-jobs.ts';

/** Where an adapter keeps files between builds. Each picture's copies get a folder in it. */
export interface CopyStore {
  folder: string;
  /** The address of that folder in the built site. */
  url: string;
  /** Names a picture's folder after these facts. By default it is their digest. */
  keyOf?(facts: unknown): string;
  /** The adapter has the copies encoded once it knows which of them the site uses. */
  isDeferred?: boolean;
}

interface Made {
  /** Its folder in the store. None if the encoder failed, so that the next build tries again. */
  key?: string;
  /** None for a picture that is used as it is. */
  picture?: Picture;
}

/** Stands for the widths, so that a release with other ones makes the copies anew. */
const WIDTHS = ladderOf({ width: 8000, height: 6000 });

export function readManifest(folder: string): Manifest | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8'));
  } catch {
    return undefined;
  }
}

function pictureOf({ ladder, own, modern }: Manifest, url: string, stem: string) {
  const fallback = fallbackOf(ladder);
  const srcsetIn = (format: PictureFormat): string =>
    ladder.map((size) => `${url}/${copyName(stem, size, format)} ${size.width}w`).join(', ');
  return (
    fallback && {
      src: `${url}/${copyName(stem, fallback, own)}`,
      ...ladder.at(-1),
      srcset: srcsetIn(own),
      sources: modern.map((format) => ({ type: `image/${format}`, srcset: srcsetIn(format) })),
    }
  );
}

export class Copies {
  readonly #store: CopyStore;
  readonly #formats: readonly PictureFormat[];
  /** By the original's path. */
  readonly #keys = new Map<string, string>();
  readonly #wanted = new Map<string, Job>();
  readonly #tried = new Set<string>();

  constructor(store: CopyStore, formats: readonly PictureFormat[]) {
    this.#store = store;
    this.#formats = formats;
  }

  /** Nothing until `encode` has run, if they have yet to be made. */
  of(original: string, contentType: string): Made | undefined {
    const stem = parse(original).name;
    const key = this.#keys.get(original) ?? this.#keyOf(original, contentType);
    this.#keys.set(original, key);
    const folder = join(this.#store.folder, key);
    const manifest = readManifest(folder);
    if (manifest) return { key, picture: pictureOf(manifest, `${this.#store.url}/${key}`, stem) };
    if (this.#tried.has(key)) return {};
    const job = { original, contentType, formats: this.#formats, folder, stem };
    this.#wanted.set(key, { ...job, isDeferred: this.#store.isDeferred });
    return undefined;
  }

  async encode(warn: (message: string) => void): Promise<void> {
    const jobs = [...this.#wanted.values()];
    for (const key of this.#wanted.keys()) this.#tried.add(key);
    this.#wanted.clear();
    for (const [job, reason] of await runJobs(jobs))
      warn(`The picture ${basename(job.original)} is used as it is. ${reason}`);
  }

  /** By the bytes, since any edit of an item gives its downloads another folder. */
  #keyOf(original: string, contentType: string): string {
    const bytes = hash('sha256', readFileSync(original));
    const facts = [bytes, basename(original), contentType, this.#formats, WIDTHS];
    return (this.#store.keyOf ?? digest)(facts);
  }
}
