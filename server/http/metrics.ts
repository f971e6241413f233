// `@metrics`, in Prometheus's format. Each process counts for itself.
import cluster from 'node:cluster';
import type { ServerResponse } from 'node:http';
import { Gauge, Histogram, Registry } from 'prom-client';
import { mirrorOf } from '../site/mirror-state.ts';
import type { Services } from '../site/session.ts';

/** Without its query, headers or body, any of which may hold a secret. */
export interface RequestNote {
  method: string;
  path: string;
  status: number;
  ms: number;
}

function gaugesOf({
  site: { store },
  replica,
  subscriptions,
}: Services): [string, string, () => number][] {
  const syncedAt = (): number => Date.parse(mirrorOf(store)?.syncedAt ?? '');
  return [
    ['dexgate_revision', 'The number of the latest change.', () => store.revision],
    ['dexgate_store_bytes', 'The size of the database.', () => store.disk.usedBytes],
    ['dexgate_disk_free_bytes', "The room on the data folder's disk.", () => store.disk.freeBytes],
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

export class Metrics {
  readonly #registry = new Registry();
  readonly #durations = new Histogram({
    name: 'dexgate_request_duration_seconds',
    help: 'From the head of a request to the end of its answer.',
    labelNames: ['api', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.#registry],
  });

  constructor(services: Services) {
    if (cluster.worker) this.#registry.setDefaultLabels({ worker: cluster.worker.id });
    for (const [name, help, value] of gaugesOf(services)) {
      const gauge: Gauge = new Gauge({
        name,
        help,
        registers: [],
        collect: () => gauge.set(value()),
      });
      this.#registry.registerMetric(gauge);
    }
  }

  watch(response: ServerResponse, api: string, onRequest?: (note: RequestNote) => void): void {
    const started = performance.now();
    response.on('close', () => {
      const [ms, { statusCode: status, req }] = [performance.now() - started, response];
      this.#durations.observe({ api, status }, ms / 1000);
      onRequest?.({
        method: req.method ?? '',
        path: req.url?.split('?')[0] ?? '',
        status,
        ms: Math.round(ms * 10) / 10,
      });
    });
  }

  async send(response: ServerResponse): Promise<void> {
    const text = await this.#registry.metrics();
    response.writeHead(200, { 'Content-Type': this.#registry.contentType }).end(text);
  }
}
