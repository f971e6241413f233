// The lines of iCalendar, as RFC 5545 writes them.
import { stampOf } from '../../../../schema/events/rule.ts';

const MAX_BYTES = 75;

/** A long line goes on after a line break and a space, never in the middle of a character. */
export function line(name: string, value: string): string {
  const bytes = Buffer.from(`${name}:${value}`);
  const parts: string[] = [];
  for (let from = 0; from < bytes.length; ) {
    let to = Math.min(from + MAX_BYTES - Math.sign(from), bytes.length);
    while (((bytes[to] ?? 0) & 0xc0) === 0x80) to--;
    parts.push(bytes.toString('utf8', from, to));
    from = to;
  }
  return `${parts.join('\r\n ')}\r\n`;
}

export const component = (name: string, lines: string[]): string =>
  line('BEGIN', name) + lines.join('') + line('END', name);

/** Of the control characters, the format has only the tab and an escaped line break. */
const plain = (text: string): string =>
  text.replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n').replace(/[^\P{Cc}\t\n]/gu, '');

export const escaped = (text: string): string =>
  plain(text)
    .replace(/[\\;,]/g, '\\$&')
    .replaceAll('\n', '\\n');

/** A parameter has escapes of its own, from RFC 6868. */
export const parameter = (text: string): string =>
  `"${plain(text).replaceAll('^', '^^').replaceAll('"', "^'").replaceAll('\n', '^n')}"`;

/** No line if there is no text. */
export const textLine = (name: string, text: string): string =>
  text ? line(name, escaped(text)) : '';

/** As `20300501T090000`. */
export const localStamp = (wall: number): string => stampOf(wall).slice(0, -1);
