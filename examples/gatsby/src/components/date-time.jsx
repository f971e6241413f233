/** In the site's zone, where an event that lasts the whole day starts at midnight. */
export function DateTime({ value, timeZone, withTime }) {
  // A value without an offset is a time on the site's clocks already.
  const hasOffset = /(Z|[+-]\d\d:\d\d)$/.test(value);
  const date = new Date(hasOffset || !value.includes('T') ? value : `${value}Z`);
  const text = date.toLocaleString('en-GB', {
    timeZone: hasOffset ? timeZone : 'UTC',
    dateStyle: 'long',
    timeStyle: withTime ? 'short' : undefined,
  });
  // A browser may word it otherwise than Node did.
  return (
    <time dateTime={value} suppressHydrationWarning>
      {text}
    </time>
  );
}
