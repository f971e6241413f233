import { graphql } from 'gatsby';

export function Picture({ image, alt = '', sizes = '(max-width: 75rem) 100vw, 72rem', eager }) {
  if (!image?.publicURL) return null;
  return (
    <img
      src={image.publicURL}
      srcSet={image.srcSet ?? undefined}
      sizes={image.srcSet ? sizes : undefined}
      width={image.width > 0 ? image.width : undefined}
      height={image.height > 0 ? image.height : undefined}
      alt={alt}
      loading={eager ? 'eager' : 'lazy'}
    />
  );
}

/** The image that stands for an item in cards and teasers. */
export function imageOf(item) {
  return item?.preview_image ?? item?.preview_image_link?.node?.image ?? item?.image;
}

export const fragment = graphql`
  fragment Picture on File { publicURL srcSet width height }
`;
