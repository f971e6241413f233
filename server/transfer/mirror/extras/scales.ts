// Plones without `@site` keep their scales from visitors, so those are read off the pictures.
import type { Scale } from '../../../../schema/definitions.ts';
import { isObject, type JsonObject } from '../../../../schema/json.ts';

/** Plone 5's `plone.allowed_sizes`, from which the guess starts. */
export const PLONE_5_SCALES: Scale[] = Object.entries({
  large: 768,
  preview: 400,
  mini: 200,
  thumb: 128,
  tile: 64,
  icon: 32,
  listing: 16,
}).map(([name, side]) => ({ name, width: side, height: side }));

interface Size {
  width: number;
  height: number;
}

const sizeOf = ({ width, height }: JsonObject): Size => ({
  width: Number(width),
  height: Number(height),
});

/** Plone rounds twice, so a scale may fall this many pixels short of its box. */
const ROUNDING = 4;

/** The box, grown or shrunk so that it gives this picture the size that upstream gave it. */
function fitted(box: Size | undefined, picture: Size, scaled: Size): Size {
  const isTooLarge =
    !box ||
    (scaled.width + ROUNDING < Math.min(box.width, picture.width) &&
      scaled.height + ROUNDING < box.height);
  if (isTooLarge) return scaled;
  return { width: Math.max(box.width, scaled.width), height: Math.max(box.height, scaled.height) };
}

/** The scales that one more picture shows, each in a box that also fits those before it. */
export function withSeenScales(known: Scale[], image: JsonObject): Scale[] {
  const picture = sizeOf(image);
  const seen = Object.entries(isObject(image.scales) ? image.scales : {}).flatMap(
    ([name, scale]) => {
      const size = sizeOf(isObject(scale) ? scale : {});
      if (!(size.width > 0 && size.height > 0 && picture.width > 0)) return [];
      return [
        {
          name,
          ...fitted(
            known.find((box) => box.name === name),
            picture,
            size,
          ),
        },
      ];
    },
  );
  // A drawing may have no scales, and says nothing of the others.
  return seen.length > 0 ? seen : known;
}
