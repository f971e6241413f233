import { joinPieces } from '../../site/budget/json-in-steps.ts';
import { calendarFile } from '../../site/events/ical/calendar-file.ts';
import { notFound, Reply, type RestRequest } from '../request.ts';

/** `@@ics_view`: an event, or the events of a folder or a collection, as iCalendar. */
export async function calendar({ gate, presenter, item, url }: RestRequest): Promise<Reply> {
  const pieces = calendarFile(presenter, item);
  if (!pieces) throw notFound(url);
  const name = item.shortName.replace(/[^\w.-]+/g, '_');
  return new Reply({
    bytes: await joinPieces(pieces, gate),
    headers: {
      'Content-Type': 'text/calendar; charset=utf-8',
      'Content-Disposition': `attachment; filename="${name}.ics"`,
    },
  });
}
