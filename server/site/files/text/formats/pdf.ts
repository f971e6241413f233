import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { messageOf } from '../../../../../schema/errors.ts';
import { withWholeWords } from './hyphens.ts';

// PDF.js makes one as it loads, and has none without its optional canvas. Only drawing uses it.
if (!('DOMMatrix' in globalThis)) Object.assign(globalThis, { DOMMatrix: class {} });
const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
const PACKAGE = dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'));

/** Pages are mended in runs of this length, whose other words tell what a hyphen means. */
const RUN_CHARACTERS = 100_000;

async function pageText(pdf: PDFDocumentProxy, number: number): Promise<string> {
  const page = await pdf.getPage(number);
  const { items } = await page.getTextContent();
  page.cleanup();
  return items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('');
}

function explain(error: unknown): never {
  const isLocked = error instanceof Error && error.name === 'PasswordException';
  throw new Error(isLocked ? 'it needs a password' : `it is no sound PDF (${messageOf(error)})`);
}

export async function* pdfText(bytes: Buffer): AsyncGenerator<string> {
  const loading = getDocument({
    data: new Uint8Array(bytes),
    cMapUrl: `${PACKAGE}/cmaps/`,
    standardFontDataUrl: `${PACKAGE}/standard_fonts/`,
    isEvalSupported: false,
    verbosity: 0,
  });
  let fault: string | undefined;
  try {
    const pdf = await loading.promise.catch(explain);
    let run = '';
    let hasText = false;
    for (let number = 1; number <= pdf.numPages; number++) {
      const text = await pageText(pdf, number).catch((error: unknown) => {
        fault ??= `its page ${number} is damaged (${messageOf(error)})`;
        return '';
      });
      hasText ||= text.trim() !== '';
      run += `${text}\n`;
      if (run.length < RUN_CHARACTERS && number < pdf.numPages) continue;
      yield withWholeWords(run);
      run = '';
    }
    if (!hasText) fault ??= 'its pages hold no text; it may be a scan';
  } finally {
    await loading.destroy();
  }
  if (fault) throw new Error(fault);
}
