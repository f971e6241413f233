// Files are read in another process, so that one that hangs or fills the memory costs only itself.
import { type ChildProcess, fork } from 'node:child_process';
import type { Socket } from 'node:net';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pLimit from 'p-limit';
import { messageOf } from '../../../../schema/errors.ts';
import { type Answer, type Job, stoppedBy } from './job.ts';

const IDLE_MS = 30_000;
const START_MS = 60_000;
const CLOSED: Answer = { trouble: 'the server is stopping' };

export type Message = 'started' | { answer: Answer; isBloated: boolean };

function start(memory: number): ChildProcess {
  const here = fileURLToPath(import.meta.url);
  const heap = `--max-old-space-size=${Math.ceil(memory / 2 ** 20)}`;
  // It parses strangers' files, and needs none of the server's secrets.
  const env = Object.entries(process.env).filter(([name]) => !name.startsWith('DEXGATE_'));
  return fork(
    join(dirname(here), `reading-process${extname(here)}`),
    [memory, process.pid].map(String),
    {
      cwd: dirname(here),
      env: Object.fromEntries(env),
      execArgv: here.endsWith('.ts') ? [heap, '--import', 'tsx'] : [heap],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    },
  );
}

/** Reads one file at a time. Its process starts with the first, and ends when none has come for a while. */
export class Reader {
  readonly #inTurn = pLimit(1);
  #child: ChildProcess | undefined;
  #idle: NodeJS.Timeout | undefined;
  #isClosed = false;

  read(job: Job): Promise<Answer> {
    return this.#inTurn(() => (this.#isClosed ? CLOSED : this.#run(job))).catch((error) => {
      this.#end();
      return { trouble: `the reading process failed: ${messageOf(error)}` };
    });
  }

  close(): void {
    this.#isClosed = true;
    this.#end();
  }

  #end(): void {
    clearTimeout(this.#idle);
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }

  async #run(job: Job): Promise<Answer> {
    clearTimeout(this.#idle);
    const child = this.#child?.connected ? this.#child : start(job.limits.fileMemory);
    this.#child = child;
    const { answer, isBloated } = await answerOf(child, job);
    if (isBloated) this.#end();
    else this.#idle = setTimeout(() => this.#end(), IDLE_MS).unref();
    return answer;
  }
}

/** Its timer alone keeps Node alive, so an idle process never does. */
function answerOf(child: ChildProcess, job: Job): Promise<Exclude<Message, string>> {
  const { stderr } = child;
  let said = '';
  let timer: NodeJS.Timeout | undefined;
  for (const handle of [child, child.channel, stderr as Socket | null]) handle?.unref();
  return new Promise<Exclude<Message, string>>((resolve, reject) => {
    const fail = (answer: Answer): void => resolve({ answer, isBloated: true });
    timer = setTimeout(() => reject(new Error('it does not start')), START_MS);
    stderr?.removeAllListeners('data').on('data', (bytes: Buffer) => {
      said = `${said}${bytes}`.slice(-10_000);
    });
    child.removeAllListeners('message').removeAllListeners('close').removeAllListeners('error');
    child.on('error', reject);
    child.on('message', (message: Message) => {
      if (message !== 'started') return resolve(message);
      clearTimeout(timer);
      const allowed = Math.min(job.limits.fileSeconds * 1000, 2 ** 31 - 1);
      timer = setTimeout(() => fail(stoppedBy('fileSeconds', job.limits)), allowed);
    });
    child.on('close', (code, signal) => {
      // Both the watchdog and V8 say so.
      if (said.includes('out of memory')) fail(stoppedBy('fileMemory', job.limits));
      else reject(new Error(/^\w*Error\b.*/m.exec(said)?.[0] ?? `it ended with ${signal ?? code}`));
    });
    child.send(job);
  }).finally(() => clearTimeout(timer));
}
