import { Download } from './download';
import { each } from './each';
import { Picture } from './picture';
import { RichText } from './rich-text';
import { SafeLink } from './safe-link';

/** The fields of a custom type, as page-context/details.mjs describes them. */
export function Details({ details }) {
  if (details.length === 0) return null;
  return (
    <dl className="details">
      {details.map(({ name, label, values }) => (
        <div key={name}>
          <dt>{label}</dt>
          <dd>
            {each(values, (value) => (
              <Value label={label} {...value} />
            ))}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Value({ label, text, href, html, image, file }) {
  if (image) return <Picture image={image} alt={label} sizes="24rem" />;
  if (file) return <Download file={file} />;
  if (text === undefined) return <RichText html={html} />;
  return <SafeLink href={href ?? (/^https?:\/\/\S+$/.test(text) && text)}>{text}</SafeLink>;
}
