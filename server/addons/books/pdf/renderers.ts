// WeasyPrint, as a child process or behind a wcs.pdfserver.

import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { z } from 'zod';
import { DexgateError, fetchWithLogin } from '../../../addon.ts';

const pdfJob = z.object({ uid: z.unknown(), status: z.unknown(), message: z.unknown() }).partial();

export interface Renderer {
  /** Throws, with advice, if it cannot render at all. */
  check(): Promise<void>;
  render(html: string, target: string, signal: AbortSignal): Promise<void>;
}

const run = promisify(execFile);

const unavailable = (message: string): DexgateError => new DexgateError('UNAVAILABLE', message);

export function childRenderer(command: string): Renderer {
  let checked: Promise<void> | undefined;
  async function check(): Promise<void> {
    const help = await run(command, ['--help']).catch(() => undefined);
    if (help?.stdout.includes('--allowed-protocols')) return;
    checked = undefined;
    throw unavailable(
      'PDFs need a current WeasyPrint. Run `pip install --upgrade weasyprint` and put it on PATH or in WEASYPRINT, or set PDFSERVER_URL.',
    );
  }
  return {
    check: () => (checked ??= check()),
    async render(html, target, signal) {
      const flags = ['--quiet', '--encoding', 'utf-8', '--allowed-protocols', 'data', '-', target];
      const running = run(command, flags, { signal, killSignal: 'SIGKILL' });
      // Its exit says what went wrong.
      running.child.stdin?.on('error', () => {}).end(html);
      await running;
    },
  };
}

export function serverRenderer(url: string): Renderer {
  async function ask(path: string, init: RequestInit): Promise<Response> {
    const response = await fetchWithLogin(url.replace(/\/+$/, '') + path, {
      ...init,
      redirect: 'error',
    });
    if (!response.ok) throw new Error(`the PDF server answered ${response.status}`);
    return response;
  }
  return {
    async check() {
      await ask('/health', { signal: AbortSignal.timeout(5000) }).catch(() => {
        throw unavailable(
          'The PDF server in PDFSERVER_URL does not answer. Start wcs.pdfserver there, or unset it and install WeasyPrint.',
        );
      });
    },
    async render(html, target, signal) {
      const body = JSON.stringify({ html, filename: 'book.pdf' });
      const headers = { 'Content-Type': 'application/json' };
      let job = pdfJob.parse(
        await (await ask('/convert-html', { method: 'POST', headers, body, signal })).json(),
      );
      const uid = encodeURIComponent(String(job.uid));
      while (job.status !== 'completed') {
        if (job.status === 'failed') throw new Error(`the PDF server failed: ${job.message}`);
        await sleep(250, undefined, { signal });
        job = pdfJob.parse(await (await ask(`/status/${uid}`, { signal })).json());
      }
      await writeFile(target, (await ask(`/pdf/${uid}`, { signal })).body ?? '');
    },
  };
}
