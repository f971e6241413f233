import { formatMoment, parseMoment } from '../../dates.ts';
import { localDay } from '../../events/schedule.ts';
import type { Json } from '../../json.ts';
import { wallClockOf } from '../../time-zones.ts';
import type { BlockContext } from '../block.ts';
import { type Markup, tag } from '../markup.ts';

export function momentOf(value: Json | undefined): string | null {
  const time = typeof value === 'string' ? parseMoment(value) : undefined;
  return time === undefined ? null : formatMoment(time);
}

interface When {
  start: string;
  end?: string | null;
  timeZone: string;
  wholeDay: boolean;
}

const MAX_FORMATS = 200;
const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor({ language }: BlockContext, withTime: boolean): Intl.DateTimeFormat {
  const key = [language, withTime].join();
  let format = formats.get(key);
  if (format) return format;
  const options = {
    // It is given the wall clock's time, since Node 20 knows no zone such as `+05:30`.
    timeZone: 'UTC',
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

function wordsFor(page: BlockContext, { start, end, timeZone, wholeDay }: When): string {
  const format = formatFor(page, !wholeDay);
  const from = wallClockOf(Date.parse(start), timeZone);
  const until = end ? wallClockOf(Date.parse(end), timeZone) : from;
  const text = until > from ? format.formatRange(from, until) : format.format(from);
  // Versions of Node differ in which kind of space they put before "PM" and around a dash.
  return text.replace(/\s/g, ' ');
}

/** The day of a moment, in the page's language and the site's time zone. */
export function dayHtml(page: BlockContext, start: string): Markup {
  const { timeZone } = page.host.settings;
  return tag('time', { datetime: start }, wordsFor(page, { start, timeZone, wholeDay: true }));
}

/** In the page's language and the event's zone, which is named if it is not the site's. */
export function occurrenceHtml(page: BlockContext, when: When): Markup {
  const { start, timeZone, wholeDay } = when;
  const isElsewhere = !wholeDay && timeZone !== page.host.settings.timeZone;
  return tag(
    'time',
    { datetime: wholeDay ? localDay(Date.parse(start), timeZone) : start },
    wordsFor(page, when),
    isElsewhere && ` (${timeZone.replaceAll('_', ' ')})`,
  );
}
