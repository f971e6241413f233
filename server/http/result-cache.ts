import type { Viewer } from '../site/security/viewer.ts';
import type { Site } from '../site/site.ts';
import { Cache } from '../store/cache.ts';
import type { Reads } from '../store/topics.ts';
import type { Payload } from './payload.ts';

export interface Result {
  payload: Payload;
  reads: Reads;
}

interface CachedResult extends Result {
  /** When it was last found to hold, by the store's clock. */
  clock: number;
  /** The system's clock can be set back. */
  since: number;
  weight: number;
}

const ENTRY_BYTES = 600;

/** Whole answers, each kept until something that it read changes. A new model changes everything. */
export class ResultCache {
  readonly #site: Site;
  readonly #entries: Cache<string, CachedResult>;
  readonly #maxEntry: number;
  // By identity: a user gets a new viewer whenever any account changes.
  readonly #viewers = new WeakMap<Viewer, number>();
  #viewerCount = 0;

  constructor(site: Site, bytes: number) {
    this.#site = site;
    this.#entries = new Cache(bytes, ({ weight }) => weight);
    this.#maxEntry = bytes / 8;
  }

  /** `request` is all that the client said of its query. */
  keyOf(viewer: Viewer, siteUrl: string, request: string): string {
    if (!this.#viewers.has(viewer)) this.#viewers.set(viewer, this.#viewerCount++);
    return `${this.#viewers.get(viewer)} ${siteUrl} ${request}`;
  }

  /** The site must have been refreshed. */
  get(key: string): Result | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    const [view, now] = [this.#site.freshness, Date.now()];
    if (now >= entry.reads.until || now < entry.since) return undefined;
    if (entry.clock === view.clock) return entry;
    if (!view.areFresh(entry.reads.topics, entry.clock)) return undefined;
    entry.clock = view.clock;
    return entry;
  }

  /** Right after the query has run. */
  set(key: string, { payload, reads }: Result): void {
    // Half as much again, for its compressed forms.
    const weight = payload.bytes.length * 1.5 + key.length + reads.topics.length * 8 + ENTRY_BYTES;
    if (weight > this.#maxEntry || reads.until <= Date.now()) return;
    this.#entries.set(key, {
      payload,
      reads,
      weight,
      clock: this.#site.freshness.clock,
      since: Date.now(),
    });
  }
}
