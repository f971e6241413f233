// Drives a server with wrk.

import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { dig } from '../schema/json.ts';
import type { Call } from './system.ts';

export interface Load {
  origin: string;
  calls: Call[];
  connections?: number;
}

/** Requests a second, and milliseconds. */
export interface Speed {
  rate: number;
  p50: number;
  p99: number;
}

const SCRIPT = fileURLToPath(new URL('load.lua', import.meta.url));
const SECONDS = Number(process.env.BENCH_SECONDS ?? 4);
const MIN_ANSWERS = 100;
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);

function onTheWire({ method, path, headers, body = '' }: Call, host: string): string {
  const all = { host, ...headers, ...(body && { 'content-length': Buffer.byteLength(body) }) };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  const request = `${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${body}`;
  return `${Buffer.byteLength(request)}\n${request}`;
}

/** It fails if any answer is an error. */
export async function drive(
  { origin, calls, connections = 8 }: Load,
  seconds: number,
): Promise<Speed> {
  const folder = await mkdtemp(join(tmpdir(), 'dexgate-load-'));
  const file = join(folder, 'requests');
  try {
    await writeFile(
      file,
      calls.map((call) => onTheWire(call, new URL(origin).host)),
    );
    const flags = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '60s', '-s', SCRIPT];
    const { stdout } = await promisify(execFile)('wrk', [...flags, origin, '--', file]);
    const { failures, ...speed } = JSON.parse(stdout.slice(stdout.lastIndexOf('{')));
    if (failures > 0) throw new Error(`${failures} requests to ${origin} failed.`);
    // wrk leaves requests behind, and the next run must not queue up after them.
    const [first] = calls;
    if (first) await (await fetch(origin + first.path, first)).arrayBuffer();
    return speed;
  } catch (error) {
    throw dig(error, 'code') === 'ENOENT' ? new Error('The benchmark needs wrk on PATH.') : error;
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Warms the server up. A slow one gets longer rounds, since few answers would say little. */
async function secondsFor(load: Load): Promise<number> {
  for (let seconds = SECONDS; seconds <= 64 * SECONDS; seconds *= 2)
    if ((await drive(load, seconds)).rate * seconds >= MIN_ANSWERS) return seconds;
  throw new Error(`${load.origin} answers too slowly to be measured.`);
}

export const median = <T>(all: T[], by: (one: T) => number): T =>
  all.toSorted((a, b) => by(a) - by(b))[all.length >> 1] as T;

/** Each load's median round. They take turns, so that a slow minute slows them all alike. */
export async function measure<Name extends string>(
  loads: Record<Name, Load>,
): Promise<Record<Name, Speed>> {
  const runs: { name: string; load: Load; seconds: number; speeds: Speed[] }[] = [];
  for (const [name, load] of Object.entries<Load>(loads))
    runs.push({ name, load, seconds: await secondsFor(load), speeds: [] });
  for (let round = 0; round < ROUNDS; round++)
    for (const { load, seconds, speeds } of runs) speeds.push(await drive(load, seconds));
  const medians = runs.map(({ name, speeds }) => [name, median(speeds, ({ rate }) => rate)]);
  return Object.fromEntries(medians);
}
