import { Card, CardSection } from '../components/cards';
import { each } from '../components/each';
import { imageOf, Picture } from '../components/picture';
import { SafeLink } from '../components/safe-link';
import { plain, usePage } from './page';
import { Slate } from './slate';

export function Teaser({ block }) {
  const { follow } = usePage();
  const { href, node } = follow(block.href);
  // The block keeps a copy of its target's title, which must not outlive a retraction.
  if (!href) return null;
  const source = block.overwrite === false && node ? node : block;
  return (
    <Card
      className={`teaser wide ${block.styles?.align === 'right' ? 'flipped' : ''}`}
      href={href}
      title={plain(source.title) || node?.title || href}
      description={plain(source.description)}
      image={imageOf(follow(block.preview_image).node) ?? imageOf(node)}
    >
      {plain(block.head_title) && <p className="eyebrow">{block.head_title}</p>}
    </Card>
  );
}

export function Listing({ block }) {
  const items = usePage().resultsOf(block['@type'] === 'search' ? block.query : block.querystring);
  return <CardSection title={plain(block.headline)} items={items} />;
}

export function Button({ block }) {
  const { href } = usePage().follow(block.href);
  if (!href) return null;
  return (
    <p>
      <SafeLink className="button" href={href}>
        {plain(block.title)}
      </SafeLink>
    </p>
  );
}

export function Highlight({ block }) {
  const { follow } = usePage();
  return (
    <Feature
      title={block.title}
      image={imageOf(follow(block.url).node)}
      href={block.button && follow(block.buttonLink).href}
      action={block.buttonText}
    >
      <Slate nodes={block.value} />
    </Feature>
  );
}

export function Slider({ block }) {
  const { follow } = usePage();
  return (
    <div className="wide slides">
      {each(block.slides, (slide) => {
        const { href, node } = follow(slide?.href);
        const image = imageOf(follow(slide?.preview_image).node) ?? imageOf(node);
        return (
          href && (
            <Feature title={slide.title} image={image} href={href} action={slide.buttonText}>
              <p>{plain(slide.description)}</p>
            </Feature>
          )
        );
      })}
    </div>
  );
}

function Feature({ title, image, href, action, children }) {
  return (
    <section className="wide feature">
      <Picture image={image} />
      <div className="stack">
        {plain(title) && <h2>{title}</h2>}
        {children}
        {href && (
          <SafeLink className="button" href={href}>
            {plain(action) || 'Read more'}
          </SafeLink>
        )}
      </div>
    </section>
  );
}
