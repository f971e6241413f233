import { graphql } from 'gatsby';

/** In the given zone, whichever the build or the visitor is in. */
export function DateTime({ value, until, timeZone, withTime }) {
  // The zone may be an offset such as +05:30, which Node 20 does not know.
  const offset = /^[+-]/.test(timeZone) ? -Date.parse(`1970-01-01T00:00${timeZone}`) : undefined;
  const timeOf = (date) => Date.parse(date) + (offset ?? 0);
  const text = new Intl.DateTimeFormat('en-GB', {
    timeZone: offset === undefined ? timeZone : 'UTC',
    dateStyle: 'long',
    timeStyle: withTime ? 'short' : undefined,
  }).formatRange(timeOf(value), timeOf(until ?? value));
  // A browser may word it otherwise than Node did.
  return (
    <time dateTime={value} suppressHydrationWarning>
      {text}
    </time>
  );
}

/** One time that an event takes place. */
export function Occurrence({ start, end, startDate, endDate, wholeDay, openEnd, timeZone }) {
  return wholeDay ? (
    <DateTime value={startDate} until={endDate} timeZone="UTC" />
  ) : (
    <DateTime value={start} until={openEnd ? null : end} timeZone={timeZone} withTime />
  );
}

/** A `start` without a time gives no schedule. */
export const eventDate = ({ _schedule, start }) =>
  _schedule ? (
    <Occurrence {..._schedule.listed} />
  ) : (
    start && <DateTime value={start} timeZone="UTC" />
  );

export const fragment = graphql`
  fragment EventDate on PloneContent {
    start
    _schedule { listed { start end startDate endDate wholeDay openEnd timeZone } }
  }
`;
