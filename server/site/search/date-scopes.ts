import type { DateScope } from '../../catalog/periods.ts';
import { EVERYTHING, INDEX, is } from '../../catalog/query.ts';
import { facetScope, type Reader } from '../security/guard.ts';

/**
 * The items whose value in an index is a date that the viewer may read. One name may be a moment on
 * one type, a day on another and a number on a third. A day is the same in every zone.
 */
export function dateScopes(index: string, reader: Reader): DateScope[] {
  const { model } = reader;
  const { timeZone } = model.settings;
  if (index === INDEX.created || index === INDEX.modified)
    return [{ where: EVERYTHING, zone: timeZone }];
  return Object.entries({ DateTimeFilter: timeZone, DateFilter: 'UTC' }).map(([filter, zone]) => {
    const uses = model.uses(index).filter(({ field }) => field.index?.filter === filter);
    const types = is(INDEX.type, ...uses.map(({ type }) => type.portalType));
    return { where: { and: [types, facetScope(index, reader)] }, zone };
  });
}
