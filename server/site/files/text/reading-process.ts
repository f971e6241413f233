// The program that reads the text of files. It answers each job with one message.
import { readFile } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../../schema/errors.ts';
import { extractText } from './extract.ts';
import type { Answer, Job } from './job.ts';
import type { Message } from './reader.ts';

// The server names itself, since it may be gone by the time this runs.
const [memory = 0, server] = process.argv.slice(2).map(Number);
const workerData = { memory, server };
new Worker(new URL('./watchdog.cjs', import.meta.url), { workerData, execArgv: [] });

const send = (message: Message): unknown => process.send?.(message);

process.on('message', async (job: Job) => {
  const answer: Answer = await readFile(job.path)
    .then((bytes) => extractText(bytes, job, job.limits, () => send('started')))
    .catch((error: unknown) => ({ trouble: messageOf(error) }));
  // The next file must not be blamed for memory that this one has left in use.
  send({ answer, isBloated: process.memoryUsage.rss() > memory / 2 });
});
process.on('disconnect', () => process.exit());
