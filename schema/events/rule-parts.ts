// The parts of one rule, such as `BYDAY=MO`. They are checked here because the library passes
// over a value that it cannot use, which would give other days than the editor meant.
import { badInput } from '../errors.ts';
import { quoted } from '../text.ts';

const matches = (pattern: RegExp) => (value: string) => pattern.test(value);

const numbers = (least: number, most: number) => (value: string) =>
  value.split(',').every((text) => {
    const number = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
    // What also counts from the end has no zero.
    return number >= least && number <= most && (number !== 0 || least === 0);
  });

const weekday = matches(/^([+-]?(0?[1-9]|[1-4]\d|5[0-3]))?(MO|TU|WE|TH|FR|SA|SU)$/);

const PARTS = new Map<string, [fits: (value: string) => boolean, expected: string]>([
  [
    'FREQ',
    [
      matches(/^(SECOND|MINUTE|HOUR|DAI|WEEK|MONTH|YEAR)LY$/),
      'DAILY, WEEKLY, MONTHLY, YEARLY, HOURLY, MINUTELY or SECONDLY',
    ],
  ],
  ['INTERVAL', [matches(/^0*[1-9]\d{0,4}$/), 'a number from 1 to 99999']],
  ['COUNT', [matches(/^\d+$/), 'a number']],
  ['UNTIL', [matches(/^\d/), 'a date such as 20300501']],
  ['WKST', [matches(/^(MO|TU|WE|TH|FR|SA|SU)$/), 'a day such as MO']],
  ['BYDAY', [(value) => value.split(',').every(weekday), 'days such as MO or -1FR']],
  ['BYMONTH', [numbers(1, 12), 'from 1 to 12']],
  ['BYMONTHDAY', [numbers(-31, 31), 'from 1 to 31, or from -31 to -1']],
  ['BYYEARDAY', [numbers(-366, 366), 'from 1 to 366, or from -366 to -1']],
  ['BYWEEKNO', [numbers(-53, 53), 'from 1 to 53, or from -53 to -1']],
  ['BYSETPOS', [numbers(-366, 366), 'from 1 to 366, or from -366 to -1']],
  ['BYHOUR', [numbers(0, 23), 'from 0 to 23']],
  ['BYMINUTE', [numbers(0, 59), 'from 0 to 59']],
  ['BYSECOND', [numbers(0, 59), 'from 0 to 59']],
]);

/** Throws with the cause. A part without a value is left out. */
export function partsOf(rule: string): Map<string, string> {
  const parts = new Map<string, string>();
  for (const part of rule.split(';').filter(Boolean)) {
    const [name = '', ...rest] = part.split('=');
    const value = rest.join('=');
    const [fits, expected] = PARTS.get(name) ?? [];
    if (!fits) throw badInput(`${quoted(name)} is no part of a rule`);
    if (value === '' && name !== 'FREQ') continue;
    if (!fits(value)) throw badInput(`${name} must be ${expected}, and is ${quoted(value)}`);
    parts.set(name, [...new Set(value.split(','))].join());
  }
  return parts;
}

export const ruleOf = (parts: Map<string, string>): string =>
  [...parts].map((part) => part.join('=')).join(';');
