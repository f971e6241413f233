import { graphql } from 'gatsby';
import { useRef } from 'react';
import { Card } from './cards';
import { each } from './each';

/** The stock slider is a row that scrolls. This one has buttons too. */
export function Slider({ slides }) {
  const track = useRef(null);
  const turn = (way) => track.current.scrollBy({ left: way * track.current.clientWidth * 0.9 });
  if (slides.length === 0) return null;
  return (
    <div className="dx-slider slider">
      <ul className="dx-track" ref={track}>
        {each(slides, (slide) => (
          <Card {...slide} Heading="h2" sizes="min(100vw, 1200px)" eager={slide === slides[0]} />
        ))}
      </ul>
      {slides.length > 1 && (
        <p className="turn">
          <button type="button" aria-label="Previous slide" onClick={() => turn(-1)}>
            ←
          </button>
          <button type="button" aria-label="Next slide" onClick={() => turn(1)}>
            →
          </button>
        </p>
      )}
    </div>
  );
}

export const fragment = graphql`
  fragment Slider on PloneSliderBlock {
    slides {
      kicker
      title
      description
      label
      link
      imageUrl
      image { src srcset width height sources { type srcset } }
    }
  }
`;
