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

/** The smallest change to a box by which it gives this picture the size that upstream gave it. */
function fitted(box: Size | undefined, picture: Size, scaled: Size): Size {
  // A side that was rounded down must not be the one that sets the size.
  const exact = {
    width: Math.max(scaled.width, Math.ceil((scaled.height * picture.width) / picture.height)),
    height: Math.max(scaled.height, Math.ceil((scaled.width * picture.height) / picture.width)),
  };
  if (!box) return exact;
  const grown = {
    width: box.width < scaled.width ? exact.width : box.width,
    height: box.height < scaled.height ? exact.height : box.height,
  };
  const isTooLarge =
    scaled.width < picture.width && exact.width < grown.width && exact.height < grown.height;
  return isTooLarge ? exact : grown;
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
