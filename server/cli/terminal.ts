// Progress and warnings go to the standard error stream, so that output can be piped.
import type { FirstSync } from '../http/first-sync.ts';

const { stderr } = process;

const REDRAW_MS = 100;
let drawnAt = 0;

/** Names from an export must not move the cursor or recolour the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');

export function clearProgress(): void {
  if (drawnAt > 0) stderr.write('\r\x1b[K');
  drawnAt = 0;
}

export function showProgress(step: string, done: number, total?: number): void {
  if (!stderr.isTTY || Date.now() - drawnAt < REDRAW_MS) return;
  drawnAt = Date.now();
  stderr.write(`\r\x1b[K${step}: ${done}${total === undefined ? '' : ` of ${total}`} items`);
}

export function showWarning(message: string): void {
  clearProgress();
  stderr.write(`warning: ${printable(message)}\n`);
}

export const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

let hasAnnounced = false;

export function showFirstSync({ step, done, total }: FirstSync, url = ''): void {
  if (!hasAnnounced) stderr.write(`The first sync has begun. ${url}/@health shows its progress.\n`);
  hasAnnounced = true;
  showProgress(step, done, total);
}
