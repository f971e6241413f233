import type { SourceOptions } from '../../../source-plugin/options.ts';

type Passed = 'token' | 'auth' | 'skipUnreadable' | 'retries' | 'concurrency' | 'batchSize';

export interface MirrorOptions extends Pick<SourceOptions, Passed | 'timeoutMs' | 'timeZone'> {
  url: string;
}

export interface SyncSummary {
  items: number;
  created: number;
  updated: number;
  removed: number;
}

/**
 * `exact` lists all of upstream. A `poll` asks what has changed, and a `review` is a poll that
 * also looks at settings, types, aliases and a share of what a poll can miss.
 */
export type SyncDepth = 'exact' | 'review' | 'poll';
