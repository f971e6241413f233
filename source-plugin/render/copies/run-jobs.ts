// Astro and Gatsby load a libvips of their own, and a second one in a process can crash it. So
// pictures are encoded in other processes, where one that brings libvips down costs only itself.
import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Job } from './job.ts';

const MOST_PROCESSES = 8;

function start(): ChildProcess {
  const here = fileURLToPath(import.meta.url);
  const program = join(dirname(here), `encoding-process${extname(here)}`);
  return fork(program, { execArgv: here.endsWith('.ts') ? ['--import', 'tsx'] : [] });
}

/** Gives why the job failed, or null. */
function send(child: ChildProcess, job: Job): Promise<string | null> {
  return new Promise((resolve) => {
    child.removeAllListeners('message').removeAllListeners('exit').removeAllListeners('error');
    child.on('message', (failure: string | null) => resolve(failure));
    child.on('exit', (code, signal) => resolve(`The encoder ended with ${signal ?? code}.`));
    child.on('error', (error) => resolve(error.message));
    child.send(job);
  });
}

/** Gives the reason for each job that left no folder. */
export async function runJobs(jobs: Job[]): Promise<Map<Job, string>> {
  const failures = new Map<Job, string>();
  const waiting = jobs.values();
  async function work(): Promise<void> {
    let child: ChildProcess | undefined;
    for (const job of waiting) {
      if (!child?.connected) child = start();
      const failure = await send(child, job);
      if (failure !== null) failures.set(job, failure);
    }
    if (child?.connected) child.disconnect();
  }
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_PROCESSES) }, work));
  return failures;
}
