import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { inject } from 'vitest';
import { cleanUps } from '../../support/files.ts';
import type { SiteOptions } from './backends.ts';

/** Runs Volto's server until the test file ends. */
export async function startFrontend(url: string, backend: string, options: SiteOptions) {
  const child = spawn(process.execPath, ['build/server.js'], {
    cwd: inject('volto'),
    env: {
      NODE_ENV: 'production',
      PORT: new URL(url).port,
      RAZZLE_BIND_ADDRESS: '127.0.0.1',
      RAZZLE_API_PATH: url,
      RAZZLE_INTERNAL_API_PATH: backend,
      RAZZLE_LANGUAGES: options.languages?.join(),
      RAZZLE_SELF_REGISTRATION: String(options.selfRegistration ?? false),
    },
  });
  const exited = once(child, 'exit');
  cleanUps.push(() => child.kill() && exited);
  let output = '';
  await new Promise<void>((ready, fail) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        if (output.includes('Volto started')) ready();
      });
    }
    exited.then(() => fail(new Error(`Volto did not start:\n${output}`)));
  });
}
