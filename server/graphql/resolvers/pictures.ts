// A picture's variants. These only write URLs: a copy is made when it is first fetched.
import { badInput } from '../../../schema/errors.ts';
import { imageUrl } from '../../../schema/fields/image.ts';
import { ownFormat, PICTURE_FORMATS } from '../../../schema/pictures/formats.ts';
import { responsiveImage } from '../../../schema/pictures/responsive.ts';
import { variantSize } from '../../../schema/pictures/sizes.ts';
import { scalableSize, variantUrl } from '../../../schema/pictures/variants.ts';
import type { Resolvers } from '../resolvers.generated.ts';

function positive(name: string, value: number | null | undefined): number | undefined {
  if (typeof value === 'number' && value <= 0)
    throw badInput(`"${name}" must be more than 0, but is ${value}.`);
  return value ?? undefined;
}

export const pictureResolvers: Resolvers = {
  ImageValue: {
    variant(source, args) {
      const { file } = source;
      const box = { width: positive('width', args.width), height: positive('height', args.height) };
      const picture = scalableSize(file);
      if (!picture) {
        const { width, height } = file;
        return width && height ? { url: imageUrl(source), width, height } : null;
      }
      const size = variantSize(picture, box, args.fit === 'CONTAIN' ? 'contain' : 'cover');
      const format = PICTURE_FORMATS.find((name) => name.toUpperCase() === args.format);
      return { ...size, url: variantUrl(source, size, format ?? ownFormat(file.contentType)) };
    },
    responsive(source, args) {
      const aspectRatio = positive('aspectRatio', args.aspectRatio);
      const sizes = args.sizes ?? undefined;
      return source.file.$blob ? responsiveImage(source, { sizes, aspectRatio }) : null;
    },
  },
};
