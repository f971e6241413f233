// Reads the upstream site twice over: as a visitor, who decides what is public, and with the
// credentials, if any, which add the rest.
import type { Warn } from '../../../schema/errors.ts';
import { optionsSchema, parseOptions, type SourceOptions } from '../../../source-plugin/options.ts';
import { createClient } from '../../../source-plugin/rest/client.ts';
import { SourceError } from '../../../source-plugin/source-error.ts';
import { openSite, type Site } from '../../../source-plugin/traversal/site.ts';
import { type Snapshot, takeSnapshot } from '../../../source-plugin/traversal/snapshot.ts';

export interface View {
  site: Site;
  snapshot: Snapshot;
}

export interface Upstream {
  /** The most that can be seen. */
  full: View;
  /** None if upstream shows visitors nothing. */
  public: View | undefined;
  close(): Promise<void>;
}

export async function readUpstream(
  options: SourceOptions,
  warn: Warn,
  signal?: AbortSignal,
): Promise<Upstream> {
  const closers: (() => unknown)[] = [];
  const close = async (): Promise<void> => {
    for (const closer of closers.splice(0).reverse()) await closer();
  };
  async function view(given: SourceOptions): Promise<View> {
    const settings = parseOptions(optionsSchema, { ...given, onWarning: warn });
    const client = createClient(settings);
    const abort = (): unknown => client.close();
    signal?.throwIfAborted();
    signal?.addEventListener('abort', abort);
    closers.push(abort, () => signal?.removeEventListener('abort', abort));
    const site = await openSite(client, settings);
    const snapshot = await takeSnapshot(site);
    closers.push(snapshot.close);
    return { site, snapshot };
  }

  try {
    const full = await view(options);
    if (!options.token && !options.auth) return { full, public: full, close };
    // Second, so that an item that is retracted between the two counts as hidden.
    const visitors = await view({ ...options, token: undefined, auth: undefined }).catch(
      (error: unknown) => {
        if (
          !(error instanceof SourceError) ||
          (error.code !== 'API_CLOSED' && error.code !== 'UNAUTHORIZED')
        )
          throw error;
        warn(
          `Visitors see nothing of this mirror. ${error.message.replace(', or give credentials', '')}`,
        );
        return undefined;
      },
    );
    return { full, public: visitors, close };
  } catch (error) {
    await close();
    throw error;
  }
}
