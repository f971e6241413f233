import { eventDate, Occurrence } from './date-time';
import { Download } from './download';
import { SafeLink } from './safe-link';

/** What an Event, a File and a Link hold beside their body. */
export function Facts({ item, has, linkTarget }) {
  const { location, file, _schedule } = item;
  const further = (_schedule?.occurrences.slice(1) ?? []).map((when) => (
    <div key={when.start}>
      <Occurrence {...when} />
    </div>
  ));
  const facts = [
    ['When', eventDate(item)],
    ['Further dates', further.length > 0 && further],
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
