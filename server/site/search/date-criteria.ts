// plone.app.querystring's operations on dates.
import type { Json } from '../../../schema/json.ts';
import { parseZopeDate, startOfDay } from '../../../schema/zope-dates.ts';
import { EVERYTHING, NOTHING, type Query } from '../../catalog/query.ts';
import type { Gate } from '../gate.ts';
import { between, type PloneIndex } from './plone-indexes.ts';

export function dateQuery(
  gate: Gate,
  index: PloneIndex,
  operation: string,
  value: Json | undefined,
): Query {
  const { timeZone } = gate.model.settings;
  const [first, second] = [value].flat();
  const days = Math.trunc(Number(first)) || 0;
  const dayStart = (offset: number): number => startOfDay(gate.today, timeZone, offset);
  const span = (...ends: number[]): Query => between(index, Math.min(...ends), Math.max(...ends));

  /** To Zope, no value is the present, and a number is seconds since 1970. */
  function moment(given: Json | undefined): number | undefined {
    if (given === undefined || given === null) return gate.now;
    if (typeof given === 'number') return given * 1000;
    return typeof given === 'string' ? parseZopeDate(given, timeZone) : undefined;
  }

  switch (operation) {
    case 'date.lessThan':
    case 'date.largerThan': {
      const bound = moment(first);
      // Plone leaves out a criterion whose date it cannot read.
      if (bound === undefined) return EVERYTHING;
      return operation === 'date.lessThan'
        ? between(index, undefined, bound)
        : between(index, bound);
    }
    case 'date.between':
      return span(moment(first === undefined ? '' : first) ?? 0, moment(second) ?? gate.now);
    case 'date.today':
      return between(index, gate.today, dayStart(1) - 1);
    case 'date.afterToday':
      return between(index, gate.now);
    case 'date.beforeToday':
      return between(index, undefined, gate.now);
    case 'date.lessThanRelativeDate':
      return span(gate.today, dayStart(days + 1) - 1);
    case 'date.largerThanRelativeDate':
      return span(dayStart(-days), dayStart(1) - 1);
    case 'date.beforeRelativeDate':
      return between(index, undefined, dayStart(-days));
    case 'date.afterRelativeDate':
      return between(index, dayStart(days));
    default:
      return NOTHING;
  }
}
