// Child processes whose failures carry their last output.
import { type SpawnOptionsWithoutStdio, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

const START_TIMEOUT_MS = 120_000;

export interface Daemon {
  pid: number;
  stop(): Promise<void>;
}

interface DaemonOptions extends SpawnOptionsWithoutStdio {
  /** Rejects until the daemon is ready. */
  probe(): Promise<unknown>;
  stopSignal: NodeJS.Signals;
}

const running = new Set<Daemon['stop']>();

/** For whatever a failure has left running. */
export const stopDaemons = (): Promise<unknown> => Promise.all([...running].map((stop) => stop()));

export async function run(
  command: string,
  args: string[],
  { input, ...options }: SpawnOptionsWithoutStdio & { input?: string } = {},
): Promise<void> {
  const { child, closed, output } = watch(command, args, options);
  // A child that fails early closes the pipe, and its output says why.
  child.stdin.on('error', () => {}).end(input);
  if ((await closed) !== 0) throw new Error(`${command} failed:\n${output()}`);
}

export async function startDaemon(
  command: string,
  args: string[],
  { probe, stopSignal, ...options }: DaemonOptions,
): Promise<Daemon> {
  const { child, closed, output } = watch(command, args, options);
  async function stop(): Promise<void> {
    child.kill(stopSignal);
    await closed;
    running.delete(stop);
  }
  running.add(stop);

  const deadline = Date.now() + START_TIMEOUT_MS;
  let cause: unknown;
  while (child.exitCode === null && child.signalCode === null && Date.now() < deadline) {
    try {
      await probe();
      return { pid: Number(child.pid), stop };
    } catch (error) {
      cause = error;
      await sleep(10);
    }
  }
  await stop();
  throw new Error(`${command} did not start:\n${output()}`, { cause });
}

function watch(command: string, args: string[], options: SpawnOptionsWithoutStdio) {
  const child = spawn(command, args, options);
  let tail = '';
  const keep = (text: unknown) => {
    tail = `${tail}${text}`.slice(-4000);
  };
  child.on('error', keep);
  child.stdout.on('data', keep);
  child.stderr.on('data', keep);
  const closed = new Promise<number | null>((resolve) => child.on('close', resolve));
  return { child, closed, output: () => tail };
}
