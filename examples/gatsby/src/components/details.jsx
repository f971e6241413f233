import { withoutH1 } from './body';
import { Download } from './download';
import { each } from './each';
import { Picture } from './picture';
import { SafeLink } from './safe-link';

/** The fields of a custom type, as details.mjs describes them. */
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
  if (image)
    return (
      <Picture {...image} src={image.publicURL} srcset={image.srcSet} alt={label} sizes="24rem" />
    );
  if (file) return <Download file={file} />;
  // The plugin has sanitised a rich text's `html`, but not its `data`.
  if (text === undefined) return <div dangerouslySetInnerHTML={{ __html: withoutH1(html) }} />;
  return <SafeLink href={href ?? (/^https?:\/\/\S+$/.test(text) && text)}>{text}</SafeLink>;
}
