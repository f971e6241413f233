// What a writer and its replicas share in NATS: a stream of journal entries, and an object store
// for the snapshot, blobs and entries too large for a message.

import { readFileSync } from 'node:fs';
import { unescape as decoded } from 'node:querystring';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type JetStreamClient,
  type JetStreamManager,
  jetstream,
  jetstreamManager,
} from '@nats-io/jetstream';
import { type ObjectStore, Objm } from '@nats-io/obj';
import { connect, credsAuthenticator, type NatsConnection } from '@nats-io/transport-node';
import { DexgateError, messageOf, type Warn } from '../../../schema/errors.ts';
import type { Lineage } from '../../store/store.ts';

export interface Replication {
  /** Such as `nats://user:password@10.0.0.1:4222`. */
  servers: string[];
  /** Makes this server a replica, which hands writes to that one. */
  writerUrl?: string;
  /** Makes a replica's data folder the writer's, in place of the present one. */
  promote?: boolean;
  /** Tells sites apart that share a NATS cluster. Default: `dexgate`. */
  name?: string;
  /** How many NATS nodes hold the data. Default: 3 in a cluster, or else 1. */
  copies?: number;
  /** A NATS credentials file. */
  credentials?: string;
}

/** A state of the writer's store. */
export interface Position {
  lineage: Lineage;
  /** Of the latest journal entry in it. */
  number: number;
}

export interface Message extends Position {
  /** Its rows, deflated. Without them or `object`, it says that there is a new snapshot. */
  rows?: string;
  object?: string;
}

export interface SnapshotNote extends Position {
  /** The messages up to this one are in it. */
  sequence: number;
  format: number;
}

export interface Channel {
  name: string;
  connection: NatsConnection;
  stream: JetStreamClient;
  manager: JetStreamManager;
  objects: ObjectStore;
}

export const SNAPSHOT = 'snapshot';

export async function snapshotNote({ objects }: Channel): Promise<SnapshotNote | undefined> {
  const info = await objects.info(SNAPSHOT);
  return info?.description ? JSON.parse(info.description) : undefined;
}

async function open(
  connection: NatsConnection,
  { name = 'dexgate', copies, writerUrl }: Replication,
): Promise<Channel> {
  const manager = await jetstreamManager(connection);
  const [stream, replicas] = [jetstream(connection), copies ?? (connection.info?.cluster ? 3 : 1)];
  if (!writerUrl)
    await manager.streams
      .info(name)
      .catch(() =>
        manager.streams.add({ name, subjects: [`${name}.journal`], num_replicas: replicas }),
      );
  const store = new Objm(stream);
  const objects = await (writerUrl ? store.open(name) : store.create(name, { replicas }));
  return { name, connection, stream, manager, objects };
}

function dial({ servers, credentials }: Replication): Promise<NatsConnection> {
  const urls = servers.map(
    (server) => new URL(server.includes('://') ? server : `nats://${server}`),
  );
  const [user, pass] = [urls[0]?.username, urls[0]?.password].map((part) =>
    part ? decoded(part) : undefined,
  );
  return connect({
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : { token: user }),
    ...(urls[0]?.protocol === 'tls:' && { tls: {} }),
    ...(credentials && { authenticator: credsAuthenticator(readFileSync(credentials)) }),
    reconnect: false,
    pingInterval: 5000,
    timeout: 3000,
  });
}

const RETRY_MS = 1000;
/** Finding damage takes a reading of the whole store, and mending it takes a person. */
const RETRY_DAMAGE_MS = 15_000;

/** Runs `work` until `signal` aborts. Any failure starts it again, on a new connection. */
export async function keepUp(
  settings: Replication,
  signal: AbortSignal,
  warn: Warn,
  work: (channel: Channel) => Promise<void>,
): Promise<void> {
  let said = { message: '', at: 0 };
  while (!signal.aborted) {
    let pause = RETRY_MS;
    let connection: NatsConnection | undefined;
    const close = (): unknown => connection?.close();
    signal.addEventListener('abort', close);
    try {
      connection = await dial(settings);
      const lost = connection
        .closed()
        .then(() => Promise.reject(new Error('the connection was lost')));
      lost.catch(() => {});
      if (!signal.aborted) await Promise.race([open(connection, settings).then(work), lost]);
    } catch (error) {
      if (error instanceof DexgateError) pause = RETRY_DAMAGE_MS;
      const cause = messageOf(error).replace(/\.$/, '');
      const message = `Replication is held up: ${cause}. It is tried again every ${pause / 1000} s.`;
      if (!signal.aborted && (message !== said.message || Date.now() - said.at > 60_000)) {
        said = { message, at: Date.now() };
        warn(message);
      }
    }
    signal.removeEventListener('abort', close);
    await close();
    await sleep(pause, undefined, { signal }).catch(() => {});
  }
}
