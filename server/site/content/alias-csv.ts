// Aliases as CSV, in the columns that Plone uses: old path, new path, datetime, manual.
import { parse } from 'csv-parse/sync';
import { badInput, messageOf } from '../../../schema/errors.ts';
import { decodeText } from '../../../schema/readers/encoding.ts';
import { decodePath } from '../paths.ts';
import type { AliasEntry, AliasInput } from './aliases.ts';

/**
 * A path starts with `/`, so no spreadsheet takes it for a formula. With every separator
 * percent-encoded, no part of it can start a cell of its own either.
 */
const cell = (address: string): string =>
  address.replace(address.startsWith('/') ? /[%,;"|\s]/g : /[,;"|\s]/g, encodeURIComponent);

export function writeAliasCsv(entries: AliasEntry[]): string {
  const rows = entries.map(({ path, redirectTo, at, manual }) => {
    const moment = `${at.replace('+00:00', '').replaceAll('-', '/').replace('T', ' ')} GMT+0`;
    return [cell(path), cell(redirectTo), moment, manual ? 'True' : 'False'].join(',');
  });
  return ['old path,new path,datetime,manual', ...rows, ''].join('\r\n');
}

const HEADINGS = [
  /^(old|path|from|source|alias)/,
  /^(new|redirect|to\b|target|dest)/,
  /^(date|time|created)/,
  /^manual/,
];

const isAddress = (text: string): boolean => /^(\/|https?:\/\/)/.test(text);

/** A full URL is decoded later, once the site's own address is taken off. */
const pathIn = (text: string): string => (text.startsWith('/') ? decodePath(text) : text);

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** A spreadsheet saves dates in its own locale. Where day and month could swap, we do not guess. */
function isoDate(written: string, label: string): string {
  const text = written.replace(
    /^(\d\d?)[ -]([a-z]{3})[a-z]*[ -](\d{4})/i,
    (whole, day, name, year) => {
      const month = MONTHS.indexOf(name.toLowerCase()) + 1;
      return month > 0 ? `${year}-${month}-${day}` : whole;
    },
  );
  const [, a = '', mark, b = '', year, time = ''] =
    /^(\d\d?)([./-])(\d\d?)\2(\d{4})(.*)$/.exec(text) ?? [];
  const dayFirst = mark === '.' || Number(a) > 12;
  if (year && !dayFirst && Number(b) <= 12 && Number(a) !== Number(b)) {
    throw badInput(
      `${label}: in "${text}" either number could be the month. Write the date as ${year}-MM-DD.`,
    );
  }
  const iso = year ? `${year}-${dayFirst ? b : a}-${dayFirst ? a : b}${time}` : text;
  return iso.replace(
    / (\d\d?)(:[\d:]+) ?([ap])m$/i,
    (_, hour, rest, half) => ` ${(Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`,
  );
}

function yesOrNo(text: string, label: string): boolean | undefined {
  if (/^(true|yes|y|1|wahr|vrai|verdadero|vero|waar|ja|oui)$/i.test(text)) return true;
  if (/^(false|no|n|0|falsch|faux|falso|onwaar|nein|non)$/i.test(text)) return false;
  if (text !== '') throw badInput(`${label}: "manual" must be True or False, not "${text}".`);
  return undefined;
}

function rowsOf(text: string): { cells: string[]; label: string }[] {
  // The separator is whatever stands before the second path of a row.
  const delimiter = /[^\n\r]([,;\t|])[ \u00a0]*"?(?:\/|https?:)/.exec(text)?.[1] ?? ',';
  const rows: { cells: string[]; label: string }[] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(cells: string[], { lines }) {
        if (cells.some((entry) => entry.trim() !== ''))
          rows.push({ cells: cells.map((entry) => entry.trim()), label: `line ${lines}` });
        return null;
      },
    });
  } catch (error) {
    throw badInput(`The CSV file cannot be read: ${messageOf(error)}`);
  }
  return rows;
}

export function readAliasCsv(bytes: Uint8Array): AliasInput[] {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw badInput('This is a workbook. Save it as CSV.');
  const rows = rowsOf(decodeText(bytes, 'The CSV file'));
  const columnsIn = (cells: string[]): number[] =>
    HEADINGS.map((heading) => cells.findIndex((entry) => heading.test(entry.toLowerCase())));
  // A title and a heading row may stand above the first path.
  const firstData = rows.findIndex(({ cells }) => cells.some(isAddress));
  const heading = rows.slice(0, firstData < 0 ? undefined : firstData).findLastIndex(({ cells }) =>
    columnsIn(cells)
      .slice(0, 2)
      .every((at) => at >= 0),
  );
  if (firstData < 0 && heading < 0)
    throw badInput(
      'The CSV file has no row with an old path and a new path, each starting with "/".',
    );
  const offset = rows[firstData]?.cells.findIndex(isAddress) ?? 0;
  const columns =
    heading < 0 ? HEADINGS.map((_, at) => at + offset) : columnsIn(rows[heading]?.cells ?? []);
  return rows.slice(heading < 0 ? firstData : heading + 1).map(({ cells, label }) => {
    const [path = '', redirectTo = '', at = '', manual = ''] = columns.map(
      (column) => cells[column],
    );
    return {
      path: pathIn(path),
      redirectTo: pathIn(redirectTo),
      at: isoDate(at, label),
      manual: yesOrNo(manual, label),
      label,
    };
  });
}
