import { formatMoment, parseMoment } from '../dates.ts';
import type { Json } from '../json.ts';
import { expected, type FieldKind } from './kind.ts';

function moment(input: Json, what: string): number {
  const time = typeof input === 'string' ? parseMoment(input) : undefined;
  if (time === undefined) throw expected(what, input);
  return time;
}

export const datetime: FieldKind<string> = {
  classes: ['Datetime'],
  traits: { isMoment: true },
  parse: (input) => formatMoment(moment(input, 'a date and time such as 2030-05-01T09:00:00Z')),
  graphqlType: () => 'DateTime',
  jsonSchema: () => ({ type: 'string', factory: 'Date/Time', widget: 'datetime' }),
  index: () => ({ filter: 'DateTimeFilter', number: Date.parse }),
};

export const date: FieldKind<string> = {
  classes: ['Date'],
  parse(input) {
    const what = 'a date such as 2030-05-01';
    moment(input, what);
    // The day as written: converting to UTC first could move it.
    return formatMoment(moment(String(input).trim().split(/[T ]/i)[0] ?? '', what)).slice(0, 10);
  },
  graphqlType: () => 'Date',
  jsonSchema: () => ({ type: 'string', factory: 'Date', widget: 'date' }),
  index: () => ({ filter: 'DateFilter', number: Date.parse }),
};

export const time: FieldKind<string> = {
  classes: ['Time'],
  parse(input) {
    const match =
      typeof input === 'string' &&
      /^([01]?\d|2[0-3]):([0-5]\d)(:[0-5]\d(?:\.\d{1,6})?)?$/.exec(input.trim());
    if (!match) throw expected('a time such as 09:30:00', input);
    return `${match[1]?.padStart(2, '0')}:${match[2]}${match[3] ?? ':00'}`;
  },
  graphqlType: () => 'Time',
  jsonSchema: () => ({ type: 'string', factory: 'Time', widget: 'time' }),
  index: () => ({ filter: 'TimeFilter', number: (value) => Date.parse(`1970-01-01T${value}Z`) }),
};
