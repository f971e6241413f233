export const DAY = 86_400_000;

// ISO 8601, and Zope's `2024/05/01 10:00:00 GMT+2`.
const MOMENT =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?\s*(?:(?:Z|UTC|GMT)?(?:([+-])(\d\d?):?(\d\d)?)?)$/i;

/** The stored form, on a day that every month has. `Date.parse` would let 30 February pass. */
const PLAIN = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])T([01]\d|2[0-3]):[0-5]\d:[0-5]\d\+00:00$/;

/** Milliseconds since 1970. No offset means UTC, so the server's own zone never matters. */
export function parseMoment(text: string): number | undefined {
  if (PLAIN.test(text)) return Date.parse(text);
  const match = text.length < 64 ? MOMENT.exec(text.trim()) : null;
  if (!match) return undefined;
  const part = (group: number): number => Number(match[group] ?? 0);
  const date = new Date(0);
  date.setUTCFullYear(part(1), part(2) - 1, part(3));
  const realDay = date.getUTCMonth() === part(2) - 1 && date.getUTCDate() === part(3);
  if (!realDay || part(4) > 23 || part(5) > 59 || part(6) > 59 || part(9) > 23) return undefined;
  const offset = (match[8] === '-' ? -1 : 1) * (part(9) * 60 + part(10));
  const milliseconds = Number((match[7] ?? '').slice(0, 3).padEnd(3, '0'));
  const time = date.setUTCHours(part(4), part(5) - offset, part(6), milliseconds);
  const year = date.getUTCFullYear();
  return year >= 0 && year <= 9999 ? time : undefined;
}

/** As Plone writes it: `2024-05-01T08:00:00+00:00`. */
export function formatMoment(time: number): string {
  return new Date(time).toISOString().replace(/(\.000)?Z$/, '+00:00');
}
