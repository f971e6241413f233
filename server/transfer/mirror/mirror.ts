import { join } from 'node:path';
import type { ModelDefinition } from '../../../schema/definitions.ts';
import { badInput } from '../../../schema/errors.ts';
import { optionsSchema, type Progress, parseOptions } from '../../../source-plugin/options.ts';
import { Poller } from '../../../source-plugin/polling/poller.ts';
import { hasStatus, SourceError } from '../../../source-plugin/source-error.ts';
import { refresh } from '../../../source-plugin/traversal/refresh.ts';
import { openSite } from '../../../source-plugin/traversal/site.ts';
import type { Listing } from '../../../source-plugin/traversal/update.ts';
import { mirrorOf } from '../../site/mirror-state.ts';
import type { Site } from '../../site/site.ts';
import type { Report } from '../import/stage.ts';
import type { MirrorOptions, SyncDepth, SyncSummary } from './options.ts';
import { updateStore } from './update-store.ts';
import type { UpstreamView } from './upstream.ts';
import { type Learned, withdraw } from './withdraw.ts';

/** More changes than this are left to the other view's own probes. */
const MOST_HINTS = 200;

/** A sync deletes what upstream lacks, so it must never meet content from elsewhere. */
function requireMirrorable({ store }: Site, url: string): void {
  const known = mirrorOf(store)?.url;
  const bare = (address: string): string => address.replace(/\/\+\+api\+\+|\/+$/g, '');
  if (known !== undefined && bare(known) !== bare(url))
    throw badInput(`${store.folder} mirrors ${known}. Give ${url} a data folder of its own.`);
  if (known === undefined && store.tables.items.getKeysCount({ limit: 2 }) > 1)
    throw badInput(`${store.folder} holds content of its own. Give the mirror a new data folder.`);
}

const isClosed = (error: unknown): error is SourceError =>
  error instanceof SourceError && (error.code === 'API_CLOSED' || error.code === 'UNAUTHORIZED');

/** Keeps one store equal to one live site. Its first sync is exact, and later ones may be polls. */
export class Mirror {
  readonly #site: Site;
  readonly #options: MirrorOptions;
  readonly #extend: (base: ModelDefinition) => ModelDefinition;
  readonly #report: Report;
  readonly #pollers = { full: new Poller(), visitors: new Poller() };
  #hasSynced = false;

  constructor(
    site: Site,
    options: MirrorOptions,
    extend: (base: ModelDefinition) => ModelDefinition,
    report: Report,
  ) {
    this.#site = site;
    this.#options = options;
    this.#extend = extend;
    this.#report = report;
  }

  /** If it fails, the next one reuses what it read, and only its retractions and deletions count. */
  async sync(asked: Exclude<SyncDepth, 'exact'>, signal?: AbortSignal): Promise<SyncSummary> {
    const site = this.#site;
    const { url } = this.#options;
    const depth = this.#hasSynced ? asked : 'exact';
    site.store.refresh();
    requireMirrorable(site, url);
    const startedAt = new Date().toISOString();
    const claim = (isDone: boolean): void => {
      requireMirrorable(site, url);
      site.store.tables.meta.putSync('mirror', { url, syncedAt: isDone ? startedAt : '' });
    };
    const learned: Learned = { listed: new Set() };
    let withdrawn = 0;
    const takeBack = async (): Promise<void> => {
      if (mirrorOf(site.store)?.syncedAt) withdrawn += await withdraw(site, learned);
    };
    try {
      const { full, listings } = await this.#list(learned, depth, takeBack, signal);
      for (const [view, listing] of listings) await refresh(view, listing);
      await takeBack();
      const visitors = learned.visitors === 'closed' ? undefined : learned.visitors;
      const tally = await updateStore({
        ...{ site, depth, claim, signal },
        upstream: { full, visitors },
        extend: this.#extend,
        report: this.#report,
      });
      this.#hasSynced = true;
      return { items: full.copy.size, ...tally, removed: tally.removed + withdrawn };
    } catch (error) {
      if (!signal?.aborted) await takeBack();
      throw error;
    } finally {
      for (const view of new Set([learned.full, learned.visitors]))
        if (typeof view === 'object') await view.close();
    }
  }

  /** Visitors come first, since what they no longer see is the most urgent. */
  async #list(
    learned: Learned,
    depth: SyncDepth,
    takeBack: () => Promise<void>,
    signal?: AbortSignal,
  ) {
    const { token, auth } = this.#options;
    const listings = new Map<UpstreamView, Listing>();
    const list = async (name: 'full' | 'visitors', hints?: string[]): Promise<UpstreamView> => {
      const poller = this.#pollers[name];
      const view = await this.#open(name === 'full', poller.hasListed, signal);
      learned[name] = view;
      if (!token && !auth) learned.visitors = view;
      const before = view.copy.log.latest;
      listings.set(view, await poller.list(view, depth !== 'poll', hints));
      learned.listed.add(view);
      changed = view.copy.log.latest - before > MOST_HINTS ? [] : await view.copy.log.since(before);
      await takeBack();
      return view;
    };
    let changed: string[] = [];
    let failure: unknown;
    if (token || auth) {
      await list('visitors').catch((error: unknown) => {
        if (!isClosed(error) || learned.visitors) failure = error;
        else {
          learned.visitors = 'closed';
          const cause = error.message.replace(', or give credentials', '');
          this.#report.warn(`Visitors see nothing of this mirror. ${cause}`);
        }
      });
    }
    // Even after a failure, since this view too can tell of a retraction.
    const full = await list('full', changed).catch((error: unknown) => {
      // Plone says 401 of a root that it has retracted. A 403 is some proxy's.
      if (!token && !auth && !learned.full && hasStatus(error, 401)) learned.visitors = 'closed';
      throw error;
    });
    if (failure) throw failure;
    return { full, listings };
  }

  #open(isFull: boolean, isPoll: boolean, signal?: AbortSignal): Promise<UpstreamView> {
    const { url, token, auth, ...others } = this.#options;
    const { warn, progress } = this.#report;
    const settings = parseOptions(optionsSchema, {
      ...others,
      ...(isFull && { token, auth }),
      baseUrl: url,
      cache: join(this.#site.store.folder, 'upstream'),
      onProgress: ({ done, total }: Progress) => progress?.('Fetching', done, total),
      onWarning: warn,
    });
    const onListing = (done: number, total: number) => progress?.('Listing', done, total);
    return openSite(settings, { isForMirror: true, isPoll, signal, onListing });
  }
}
