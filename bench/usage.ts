import { readdirSync, readFileSync } from 'node:fs';

const withChildren = (pid: number): number[] => [
  pid,
  ...readdirSync(`/proc/${pid}/task`)
    .flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    )
    .flatMap((child) => withChildren(Number(child))),
];

/** Megabytes that these Linux processes and their children hold, apart from mapped files. */
export function memoryOf(pids: number[]): number {
  const kilobytes = pids.flatMap(withChildren).flatMap((pid) => {
    const text = readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8');
    return [...text.matchAll(/^Pss_(?:Anon|Shmem): +(\d+)/gm)].map(([, size]) => Number(size));
  });
  return kilobytes.reduce((sum, size) => sum + size, 0) / 1024;
}

/** The processor time that a Linux process has used, in milliseconds. */
export function processorMs(pid: number): number {
  const perThread = readdirSync(`/proc/${pid}/task`).map((task) =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, 'utf8'), 10),
  );
  return perThread.reduce((sum, nanoseconds) => sum + nanoseconds, 0) / 1e6;
}

/** To files and sockets alike. */
export const bytesWritten = (pid: number): number =>
  Number(/^wchar: (\d+)/m.exec(readFileSync(`/proc/${pid}/io`, 'utf8'))?.[1]);
