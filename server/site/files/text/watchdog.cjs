// A thread of the reading process, which goes on while a parser holds the main one. V8's own limit
// would not do, since it leaves out the buffers that a small file can inflate to gigabytes.
const { writeSync } = require('node:fs');
const { workerData } = require('node:worker_threads');

setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > workerData.memory;
  if (isTooLarge) writeSync(2, 'out of memory\n');
  // A server that was killed can no longer end this process.
  if (isTooLarge || process.ppid !== workerData.server) process.kill(process.pid, 'SIGKILL');
}, 20);
