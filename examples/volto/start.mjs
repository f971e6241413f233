// `npm start`: runs Dexgate and Volto on loopback, and stops both when either ends.
// Flags go to `dexgate serve`: `npm start -- --log info`.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from './build.mjs';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const CLONE = join(HERE, '../..');
const DEXGATE = join(CLONE, 'server/cli/main.ts');
const port = process.env.PORT ?? '3000';
const url = `http://127.0.0.1:${port}`;

const servers = [];

function stop() {
  // A second SIGTERM would end Dexgate before it has answered the requests under way.
  for (const server of servers) if (!server.killed) server.kill();
}

/** Starts a server and passes its output on. Gives the match of the line that says it is ready. */
function start(args, variables, ready) {
  const server = spawn(process.execPath, args, {
    cwd: HERE,
    env: { ...process.env, ...variables },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  servers.push(server);
  server.on('exit', (code, signal) => {
    if (!server.killed && signal !== 'SIGINT') process.exitCode ??= code ?? 1;
    stop();
  });
  return new Promise((resolve) => {
    createInterface(server.stdout).on('line', (line) => {
      console.log(line);
      if (ready.test(line)) resolve(ready.exec(line));
    });
  });
}

async function serve() {
  const tsx = pathToFileURL(createRequire(DEXGATE).resolve('tsx')).href;
  const flags = ['--volto', '--public-url', url, '--frontend-url', url, ...process.argv.slice(2)];
  const [, api] = await start(
    ['--import', tsx, DEXGATE, 'serve', ...flags],
    {},
    /(http:\S+)\/graphql/,
  );
  await start(
    ['build/server.js'],
    {
      NODE_ENV: 'production',
      PORT: port,
      // Volto would otherwise listen on every interface.
      RAZZLE_BIND_ADDRESS: '127.0.0.1',
      RAZZLE_API_PATH: url,
      RAZZLE_INTERNAL_API_PATH: api,
    },
    /Volto started/,
  );
  console.log(`\nLog in as admin at ${url}/login. Ctrl+C stops both servers.`);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Volto would say so only after the build, and bury it under a megabyte of its own code. */
async function checkPort() {
  try {
    const probe = createServer().listen(Number(port), '127.0.0.1');
    await once(probe, 'listening');
    await once(probe.close(), 'close');
  } catch (error) {
    fail(`Volto cannot use port ${port} (${error.code}). Set PORT to another.`);
  }
}

if (!existsSync(DEXGATE)) fail('`npm start` needs the clone of Dexgate around this folder.');
await checkPort();
execFileSync(process.execPath, ['scripts/install.js'], { cwd: CLONE, stdio: 'inherit' });
build();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
serve();
