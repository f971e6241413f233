import { Picture } from '../components/picture';
import { SafeLink } from '../components/safe-link';
import { plain, usePage } from './page';

const ALIGNMENTS = ['left', 'right', 'wide', 'full'];

export function Image({ block }) {
  const { follow } = usePage();
  const { node, href } = follow(block.url);
  const image = node?.image ?? (/^https?:/.test(href) ? { publicURL: href } : null);
  if (!image) return null;
  const [title, description] = [plain(block.title), plain(block.description)];
  return (
    <figure className={`figure ${ALIGNMENTS.includes(block.align) ? block.align : ''}`}>
      <SafeLink href={follow(block.href).href}>
        <Picture image={image} alt={plain(block.alt)} />
      </SafeLink>
      {(title || description) && (
        <figcaption>
          {title && <strong>{title}</strong>} {description}
        </figcaption>
      )}
    </figure>
  );
}

export function LeadImage() {
  const { image, image_caption } = usePage().item;
  if (!image) return null;
  return (
    <figure className="figure">
      <Picture image={image} />
      {image_caption && <figcaption>{image_caption}</figcaption>}
    </figure>
  );
}

/** Videos and maps are linked and not framed, so that a visit calls no other host. */
export function Embed({ block }) {
  const { href } = usePage().follow(block.url);
  if (!href) return null;
  const action = block['@type'] === 'video' ? 'Watch the video' : 'Open the map';
  return (
    <p className="embed">
      <span>{plain(block.title)}</span>
      <SafeLink className="button" href={href}>
        {action}
      </SafeLink>
    </p>
  );
}
