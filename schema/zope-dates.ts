// Dates as Zope's DateTime reads them, which is how Plone reads those in stored criteria.
import { DAY, parseMoment } from './dates.ts';
import { own } from './json.ts';
import { isTimeZone, offsetAt, withOffset } from './time-zones.ts';

const ISO =
  /^(\d{4})(?:-?(\d\d)(?:-?(\d\d)(?:[T ](\d\d)(?::?(\d\d)(?::?(\d\d)(?:\.\d+)?)?)?(Z|[+-]\d\d(?::?\d\d)?)?)?)?)?$/;
const CLOCK = /(?<!\d)(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(?:([ap])m\b)?\s*(.*)$/i;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)/i;

/** Where Zope's idea of an abbreviation is not that of `Intl`. */
const ZONES: Record<string, string> = {
  cet: '+01:00',
  cest: '+02:00',
  est: 'America/New_York',
  cst: 'America/Chicago',
  mst: 'America/Denver',
  pst: 'America/Los_Angeles',
};

const padded = (part: number | string): string => String(part).padStart(2, '0');

function zoneNamed(name: string): string | undefined {
  const [, sign, hours = '', minutes = '00'] =
    /^(?:GMT|UTC)?([+-])(\d\d?):?(\d\d)?$/i.exec(name) ?? [];
  const zone = sign ? `${sign}${padded(hours)}:${minutes}` : own(ZONES, name.toLowerCase());
  return isTimeZone(zone ?? name) ? (zone ?? name) : undefined;
}

/** The month comes before the day, unless it cannot be one: `01.05.2024` is in January. */
function dayIn(text: string): string | undefined {
  const words = text.split(/[\s,./-]+/).filter((word) => word !== '' && !WEEKDAY.test(word));
  const numbers = words.filter((word) => /^\d+$/.test(word)).map(Number);
  const name = words.find((word) => /\D/.test(word));
  const named = MONTHS.indexOf(name?.slice(0, 3).toLowerCase() ?? '') + 1;
  if (words.length !== 3 || numbers.length !== (named ? 2 : 3)) return undefined;
  const year = ((numbers[0] ?? 0) > 31 ? numbers.shift() : numbers.pop()) ?? 0;
  const [first = 0, second = 0] = named ? [named, ...numbers] : numbers;
  const [month, day] = first > 12 ? [second, first] : [first, second];
  const century = year >= 100 ? 0 : year < 70 ? 2000 : 1900;
  return `${year + century}-${padded(month)}-${padded(day)}`;
}

/** Without a zone of its own, ISO 8601 means UTC and any other spelling means `serverZone`. */
export function parseZopeDate(written: string, serverZone: string): number | undefined {
  const text = written.trim();
  if (text.length > 64) return undefined;
  const iso = ISO.exec(text);
  if (iso) {
    const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00'] = iso;
    return parseMoment(`${year}-${month}-${day}T${hour}:${minute}:${second}${iso[7] ?? ''}`);
  }
  const clock = CLOCK.exec(text);
  const [, hours = '0', minutes = '00', seconds = '00', half, name] = clock ?? [];
  const day = dayIn(text.slice(0, clock?.index));
  const zone = name ? zoneNamed(name) : serverZone;
  if (!day || !zone) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hours;
  return parseMoment(withOffset(`${day}T${padded(hour)}:${minutes}:${seconds}`, zone));
}

/** When the day of `time` began in a zone, or the day that is `days` after it. */
export function startOfDay(time: number, zone: string, days = 0): number {
  const wall = (Math.floor((time + offsetAt(zone, time) * 60_000) / DAY) + days) * DAY;
  // Editors write a huge number of days for "ever".
  if (zone === 'UTC' || Math.abs(days) > 100_000) return wall;
  return Date.parse(withOffset(new Date(wall).toISOString().slice(0, 19), zone));
}
