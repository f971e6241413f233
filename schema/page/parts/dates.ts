import { formatMoment, parseMoment } from '../../dates.ts';
import type { Json } from '../../json.ts';
import type { BlockContext } from '../block.ts';
import { type Markup, tag } from '../markup.ts';

export function momentOf(value: Json | undefined): string | null {
  const time = typeof value === 'string' ? parseMoment(value) : undefined;
  return time === undefined ? null : formatMoment(time);
}

const MAX_FORMATS = 200;
const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor({ language, host }: BlockContext, withTime: boolean): Intl.DateTimeFormat {
  const { timeZone } = host.settings;
  const key = [language, timeZone, withTime].join();
  let format = formats.get(key);
  if (format) return format;
  const options = {
    timeZone,
    dateStyle: 'long',
    timeStyle: withTime ? 'short' : undefined,
  } as const;
  try {
    // English second, or else an unknown language would give the machine's own.
    format = new Intl.DateTimeFormat([language.replace('_', '-'), 'en'], options);
  } catch {
    format = new Intl.DateTimeFormat('en', options);
  }
  if (formats.size >= MAX_FORMATS) formats.clear();
  formats.set(key, format);
  return format;
}

/** In the page's language and the site's time zone. */
export function timeHtml(
  page: BlockContext,
  start: string,
  { end, withTime = false }: { end?: string | null; withTime?: boolean } = {},
): Markup {
  const format = formatFor(page, withTime);
  const from = new Date(start);
  const text = end && end > start ? format.formatRange(from, new Date(end)) : format.format(from);
  // Versions of Node differ in which kind of space they put before "PM" and around a dash.
  return tag('time', { datetime: start }, text.replace(/\s/g, ' '));
}
