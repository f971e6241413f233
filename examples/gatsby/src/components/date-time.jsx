// A fixed locale and zone, so that the browser renders what the build did.
const DAY = { dateStyle: 'long', timeZone: 'UTC' };
const formatDay = new Intl.DateTimeFormat('en-GB', DAY).format;

export function DateTime({ value, withTime }) {
  const date = new Date(/T[\d:.]+$/.test(value) ? `${value}Z` : value);
  return (
    <time dateTime={value}>
      {formatDay(date)}
      {withTime && `, ${date.toISOString().slice(11, 16)} UTC`}
    </time>
  );
}
