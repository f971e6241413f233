import { DateTime } from './date-time';
import { Download } from './download';
import { SafeLink } from './safe-link';

/** What an Event, a File and a Link hold beside their body. */
export function Facts({ item, has, linkTarget, isOpenEnded }) {
  const { start, end, whole_day, location, file, _site } = item;
  const time = (value) => (
    <DateTime value={value} timeZone={_site.timeZone} withTime={!whole_day} />
  );
  const facts = [
    ['Starts', start && time(start)],
    ['Ends', end && !isOpenEnded && time(end)],
    ['Where', location],
  ].filter(([, value]) => value);
  return (
    <>
      {facts.length > 0 && !has('eventMetadata') && (
        <dl className="dx-event-details">
          {facts.map(([label, value]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
      {file?.publicURL && (
        <p>
          <Download className="dx-action" file={file} />
        </p>
      )}
      {linkTarget && (
        <p>
          <SafeLink className="dx-action" href={linkTarget}>
            {linkTarget}
          </SafeLink>
        </p>
      )}
    </>
  );
}
