// `@metrics`, in Prometheus's format. Each process counts for itself.
import cluster from 'node:cluster';
import type { ServerResponse } from 'node:http';
import type { Services } from '../site/session.ts';
import { Histogram } from './histogram.ts';

/** Without its query, headers or body, any of which may hold a secret. */
export interface RequestNote {
  method: string;
  path: string;
  status: number;
  ms: number;
}

function gaugesOf({ site, replica, subscriptions }: Services): [string, string, () => number][] {
  const syncedAt = (): number => Date.parse(site.status.mirror?.syncedAt ?? '');
  return [
    ['dexgate_revision', 'The number of the latest change.', () => site.status.revision],
    ['dexgate_store_bytes', 'The size of the database.', () => site.disk.usedBytes],
    ['dexgate_disk_free_bytes', "The room on the data folder's disk.", () => site.disk.freeBytes],
    ['dexgate_subscriptions', 'Open GraphQL subscriptions.', () => subscriptions.open],
    [
      'dexgate_replica_lag_seconds',
      'Since a replica was last current.',
      () => (replica ? (replica.lagSeconds ?? Infinity) : 0),
    ],
    [
      'dexgate_mirror_lag_seconds',
      "Since a mirror's last sync.",
      () => (Date.now() - syncedAt()) / 1000 || 0,
    ],
    ['process_resident_memory_bytes', 'With the mapped database.', () => process.memoryUsage.rss()],
    ['nodejs_heap_size_used_bytes', 'The heap in use.', () => process.memoryUsage().heapUsed],
  ];
}

const DURATION = 'dexgate_request_duration_seconds';

const headOf = (name: string, type: string, help: string): string =>
  `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n`;

const written = (value: string | number): string => (value === Infinity ? '+Inf' : `${value}`);

/** No label holds a client's text, so none needs escaping. */
function lineOf(
  name: string,
  value: number,
  labels: Record<string, string | number | undefined> = {},
): string {
  const pairs = Object.entries({ ...labels, worker: cluster.worker?.id }).flatMap(([key, label]) =>
    label === undefined ? [] : `${key}="${written(label)}"`,
  );
  return `${name}${pairs.length > 0 ? `{${pairs}}` : ''} ${written(value)}\n`;
}

export class Metrics {
  readonly #services: Services;
  /** By status. */
  readonly #durations = {
    graphql: new Map<number, Histogram>(),
    rest: new Map<number, Histogram>(),
  };

  constructor(services: Services) {
    this.#services = services;
  }

  watch(
    response: ServerResponse,
    api: 'graphql' | 'rest',
    onRequest?: (note: RequestNote) => void,
  ): void {
    const [started, durations] = [performance.now(), this.#durations[api]];
    response.on('close', () => {
      const [ms, { statusCode: status, req }] = [performance.now() - started, response];
      if (!durations.has(status)) durations.set(status, new Histogram());
      durations.get(status)?.observe(ms / 1000);
      onRequest?.({
        method: req.method ?? '',
        path: req.url?.split('?')[0] ?? '',
        status,
        ms: Math.round(ms * 10) / 10,
      });
    });
  }

  send(response: ServerResponse): void {
    let text = headOf(
      DURATION,
      'histogram',
      'From the head of a request to the end of its answer.',
    );
    for (const [api, durations] of Object.entries(this.#durations))
      for (const [status, histogram] of durations)
        for (const [suffix, value, le] of histogram.samples())
          text += lineOf(DURATION + suffix, value, { api, status, le });
    for (const [name, help, value] of gaugesOf(this.#services))
      text += headOf(name, 'gauge', help) + lineOf(name, value());
    response
      .writeHead(200, { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8' })
      .end(text);
  }
}
