import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { inject } from 'vitest';
import { cleanUps } from './files.ts';

/** A source file as `compile.ts` made it for this run, for another process to load. */
export const compiled = (file) => join(inject('compiled'), file.replace(/\.ts$/, '.js'));

const fromSource = (script = compiled('server/cli/main.ts')) => [process.execPath, script];

export function dexgate(args, { script, command = fromSource(script), env, ...options } = {}) {
  return new Promise((done) => {
    execFile(
      command[0],
      [...command.slice(1), ...args],
      { ...options, env: { ...process.env, ...env } },
      (error, stdout, stderr) => done({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Runs `dexgate serve` until the test file ends, and waits for its address. */
export async function dexgateServe(args, { command = fromSource(), env, ...options } = {}) {
  const child = spawn(command[0], [...command.slice(1), 'serve', '--port', '0', ...args], {
    ...options,
    env: { ...process.env, ...env },
  });
  const exited = once(child, 'exit');
  const stop = (signal) => child.kill(signal) && exited;
  cleanUps.push(stop);
  let output = '';
  await new Promise((ready, fail) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        if (output.includes('++api++')) ready();
      });
    }
    exited.then(() => fail(new Error(output)));
  });
  const url = /(http:\S+)\/graphql/.exec(output)[1];
  return { url, output, printed: () => output, pid: child.pid, stop };
}

/** The command as it ships. The end-to-end tests build it first. */
export const BUILT = {
  command: [process.execPath, resolve('dist/server/cli/main.js')],
  env: { DEXGATE_ADMIN_PASSWORD: 'correct horse' },
};
